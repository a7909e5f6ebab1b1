// The grammar is kept compiled for the domain that is set, so that each sentence finds it ready.
#include "cli/shell/shell.h"

#include "cli/print/message.h"

Status shell_load(Shell *self, const char *name) {
    bool is_reload = self->loaded.grammar && strcmp(self->loaded.name, name) == 0;
    Watch watch = {0};
    watch_add(&watch, name);
    LoadOptions options = {.domain = shell_setting(self, "domain"),
                           .files = &(FileSource){watch_read, &watch}};
    Loaded loaded;
    Status status =
        load_grammar(&loaded, arena_string(&self->strings, name, strlen(name)), &options, NULL);
    // A faulty edit may be mended in any file that it named, so those are watched from now on.
    if (status == STATUS_OK || is_reload) {
        watch_delete(&self->watch);
        self->watch = watch;
    } else {
        watch_delete(&watch);
    }
    if (status == STATUS_OK) {
        loaded_delete(&self->loaded);
        self->loaded = loaded;
        self->loaded.options.files = NULL;
    } else if (self->loaded.grammar) {
        message_warning("going on with the last good state of '%s'", self->loaded.name);
    }
    return status;
}

void shell_refresh(Shell *self) {
    if (watch_changed(&self->watch) && shell_load(self, self->loaded.name) == STATUS_OK)
        message_note("reloaded '%s'", self->loaded.name);
}

const Option *shell_settable(const char *name) {
    name += strspn(name, "-");
    OptionList list = {0};
    options_list(command_find("parse")->options, &list);
    const Option *found = NULL;
    for (uint32_t i = 0; *name && i < list.count; i++) {
        const Option *option = list.items[i].option;
        if (strcmp(option->name, name) == 0 || (option->letter == name[0] && !name[1]))
            found = option;
    }
    array_delete(&list);
    return found;
}

void shell_unset(Shell *self, const Option *option) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < self->settings.count; i++)
        if (self->settings.items[i].option != option)
            self->settings.items[kept++] = self->settings.items[i];
    self->settings.count = kept;
}

void shell_set(Shell *self, GivenOption setting) {
    shell_unset(self, setting.option);
    if (setting.value)
        setting.value = arena_string(&self->strings, setting.value, strlen(setting.value));
    array_push(&self->settings, setting);
}

const char *shell_setting(const Shell *self, const char *name) {
    for (uint32_t i = 0; i < self->settings.count; i++)
        if (strcmp(self->settings.items[i].option->name, name) == 0)
            return self->settings.items[i].value;
    return NULL;
}

void shell_delete(Shell *self) {
    loaded_delete(&self->loaded);
    watch_delete(&self->watch);
    array_delete(&self->settings);
    arena_delete(&self->strings);
}
