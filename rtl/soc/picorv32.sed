# Adds outputs to PicoRV32, which show some of its own signals to cpu.sv. Its logic is unchanged.
/^\toutput reg trap,$/a\
\toutput [31:0] pc,\
\toutput waits_for_irq,\
\toutput writes_sp,\
\toutput [31:0] register_data,
/^\tassign launch_next_insn = /a\
\tassign pc = reg_pc;\
\tassign waits_for_irq = do_waitirq && !irq_pending;\
\tassign writes_sp = cpuregs_write && latched_rd == 2;\
\tassign register_data = cpuregs_wrdata;
