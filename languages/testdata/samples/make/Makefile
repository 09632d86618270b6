# Builds a small C program, its manual and its archive.
.DEFAULT_GOAL := all
.DELETE_ON_ERROR:

NAME    := shelf
VERSION != git describe --always 2>/dev/null || echo unknown
PREFIX  ?= /usr/local
CFLAGS  += -Wall -O2 -DVERSION=\"$(VERSION)\" # the last one wins
export PATH := $(CURDIR)/tools:$(PATH)
override LDLIBS += -lm
unexport CDPATH

VPATH = src:lib
vpath %.h include

SOURCES = main.c \
	shelf.c \
	$(wildcard lib/*.c)
OBJECTS = $(SOURCES:%.c=build/%.o)
$(NAME)_PAGES := $(addsuffix .1,$(NAME) $(NAME)-admin)

-include local.mk $(OBJECTS:.o=.d)

ifeq ($(shell uname -s),Darwin)
  LDFLAGS += -Wl,-dead_strip
else ifneq "$(findstring MINGW,${OS})" ""
  EXE = .exe
else
  $(info Building $(NAME) for a plain Unix (or so it seems))
endif

ifndef V
Q = @
endif

define program =
$(1): $$($(1)_OBJECTS)
	$$(CC) $$^ -o $$@
endef

$(foreach tool,pack unpack,$(eval $(call program,$(tool))))

.PHONY: all clean install check
all: $(NAME)$(EXE) $($(NAME)_PAGES) ## Build everything

$(NAME)$(EXE): $(OBJECTS) libshelf.a(index.o sort.o) | build
	$(Q)$(CC) $(LDFLAGS) -o $@ $^ $(LDLIBS)

$(OBJECTS): build/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -MMD -c $< -o $@

build/main.o: private CFLAGS += -DMAIN
build: ; mkdir -p $@

parser.c parser.h &: parser.y
	bison -d -o parser.c $<

%.1: doc/%.md
	sed -e 's/@VERSION@/$(VERSION)/' $< | pandoc -s -t man > $@

check: all
	@for test in tests/*.sh; do \
	  if ! sh "$$test"; then \
	    echo "$${test##*/} failed at $$(date)"; exit 1; \
	  fi; \
	done

install: all
	install -d $(DESTDIR)$(PREFIX)/bin
# The stripped program is smaller.
ifdef STRIP
	install -s $(NAME) $(DESTDIR)$(PREFIX)/bin
else
	install $(NAME) $(DESTDIR)$(PREFIX)/bin
endif

	+$(MAKE) -C doc install

clean::
	-rm -rf build $(NAME) *.1
	# The shell gets this line.

ARCHIVE ::= $(NAME)-$(subst /,-,$(VERSION)).tar.gz
undefine EXTRA

.SECONDEXPANSION:
pack unpack: $$($$@_OBJECTS)

$(ARCHIVE): $(filter-out build/%,$(SOURCES)) Makefile
	tar -czf $@ $(sort $^) $(if $(V),--verbose)
	@echo 'Wrote $@, of' `wc -c < $@` bytes
