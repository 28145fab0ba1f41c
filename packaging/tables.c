#include "packaging/describe.h"

AcceptedList accepted_by(const Command *command) {
    AcceptedList list = {0};
    for (OptionId id = 0; id < OPTION_COUNT; id++) {
        if (command_takes(command, id)) {
            ARRAY_PUSH(list, (Accepted){option_info(id), .of_view = true});
        }
    }
    for (SetupOption id = 0; id < SETUP_OPTION_COUNT; id++) {
        if (command_takes_setup(command, id)) {
            ARRAY_PUSH(list, (Accepted){.option = setup_option(id)});
        }
    }
    for (size_t i = 0; setting_at(i); i++) {
        const Setting *setting = setting_at(i);
        if (command->takes & setting->group) {
            ARRAY_PUSH(list,
                       (Accepted){&setting->option, .is_path = setting->kind == SETTING_PATH});
        }
    }
    return list;
}
