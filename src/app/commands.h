#pragma once

#include "app/arguments.h"

namespace shadelab {

Command viewCommand();
Command renderCommand();
Command sheetCommand();
Command compareCommand();
Command probeCommand();
Command benchCommand();
Command measureCommand();
Command gradeCommand();
Command checkCommand();
Command exportCommand();
Command courseCommand();
Command brdfCommand();
Command infoCommand();
Command settingsCommand();
Command doctorCommand();

/// The viewer first.
const std::vector<Command>& allCommands();

/// What FILE can be.
std::string fileHelp();

/// "-o, --output OUT".
std::string optionSpelling(const OptionSpec& option);
/// "shadelab render FILE -o OUT [SETTINGS]".
std::string usageLine(const Command& command);
std::string helpText(const Command& command);
std::string manPage();
std::string bashCompletion();
std::string desktopEntry();

} // namespace shadelab
