# Installing and releasing; see docs/installing.md.

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share
ZSHDIR ?= $(DATADIR)/zsh/site-functions
VIMDIR ?= $(DATADIR)/vim/vimfiles
# It writes the man page and the completion scripts. A cross build needs one that runs here.
HOST_PRECEDE ?= $(BUILD)/precede

INSTALL_ENVIRONMENT = DESTDIR='$(DESTDIR)' PREFIX='$(PREFIX)' BINDIR='$(BINDIR)' \
    LIBDIR='$(LIBDIR)' INCLUDEDIR='$(INCLUDEDIR)' DATADIR='$(DATADIR)' ZSHDIR='$(ZSHDIR)' \
    VIMDIR='$(VIMDIR)' BUILD='$(BUILD)' HOST_PRECEDE='$(HOST_PRECEDE)' VERSION='$(VERSION)' \
    SONAME='$(SONAME)' SHARED_LIBRARY='$(SHARED_LIBRARY)' LIBS='$(LIBS)'

.PHONY: install uninstall dist deb

install: all ## install under PREFIX (/usr/local), or stage that under DESTDIR
	@$(INSTALL_ENVIRONMENT) sh cli/packaging/install.sh install

uninstall: ## remove what install put under PREFIX
	@$(INSTALL_ENVIRONMENT) sh cli/packaging/install.sh uninstall

dist: ## make build/precede-VERSION.tar.gz, of the source
	@sh cli/packaging/dist.sh '$(BUILD)' '$(VERSION)'

deb: all ## make a Debian package in build/
	@$(INSTALL_ENVIRONMENT) sh cli/packaging/deb.sh
