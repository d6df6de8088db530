// The C++ half of dut_api.h. The generated dut.cpp includes it, after the model and the two
// functions that copy its ports.
#ifdef WAVES
#include "verilated_fst_c.h"
#endif

struct dut_model : dut {
    VerilatedContext context;
    std::unique_ptr<Vdut> top;
#ifdef WAVES
    VerilatedFstC waves;
#endif
};

dut *dut_open(uint32_t seed)
{
    auto *model = new dut_model{};
    model->context.randReset(2);
    model->context.randSeed(static_cast<int>(seed % INT32_MAX + 1));
    model->context.traceEverOn(true);
    model->top = std::make_unique<Vdut>(&model->context);
#ifdef WAVES
    model->top->trace(&model->waves, 99);
    model->waves.open(WAVES);
#endif
    dut_eval(model);
    return model;
}

void dut_close(dut *ports)
{
    delete static_cast<dut_model *>(ports);
}

void dut_eval(dut *ports)
{
    auto *model = static_cast<dut_model *>(ports);
    copy_inputs(*model->top, *ports);
    model->top->eval();
    copy_outputs(*ports, *model->top);
#ifdef WAVES
    model->waves.dump(model->context.time());
    model->context.timeInc(18519); // picoseconds: half a clock
#endif
}
