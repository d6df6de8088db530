# The gallery, and the generated parts of the manual.
.PHONY: demo docs
demo: build/backporch build/demo/signals
	docs/demo/gallery build/gallery

DEMO_SOURCES := docs/demo/signals.c fw/protocol/standards.c \
    $(addprefix tests/support/,composite.c composite_encode.c image.c test.c)
build/demo/signals: $(call objects,plain,$(DEMO_SOURCES))
	$(link_host) -lcmocka

docs: build/backporch
	for page in commands registers; do \
	    docs/reference $$page > build/$$page.md && mv build/$$page.md docs/ || exit; \
	done
	cp $(GEN)/backporch.svd docs/
