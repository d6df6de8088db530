# The proofs, as one test.
build/results/formal.tap: $(RTL) FORCE | test-packages
	.ci/need z3
	tests/support/run_test formal $@ $(abspath tests/formal/prove $(VENV)/bin \
	    $(filter %.sv,$(RTL)))
