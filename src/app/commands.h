#pragma once

#include "app/arguments.h"

namespace shadelab {

Command viewCommand();
Command renderCommand();
Command sheetCommand();
Command compareCommand();
Command probeCommand();
Command benchCommand();
Command infoCommand();
Command settingsCommand();

/// The viewer first.
const std::vector<Command>& allCommands();

std::string helpText(const Command& command);

} // namespace shadelab
