#include "app/commands.h"
#include "app/memory.h"
#include "base/algorithm.h"
#include "base/error.h"
#include "base/files.h"
#include "base/report.h"
#include "base/system.h"
#include "base/text.h"
#include "document/shot_maker.h"

#include <csignal>

namespace shadelab {

const std::vector<Command>& allCommands() {
    static const std::vector<Command> commands = {
        viewCommand(),   renderCommand(),  sheetCommand(), compareCommand(),  probeCommand(),
        benchCommand(),  measureCommand(), gradeCommand(), courseCommand(),   checkCommand(),
        exportCommand(), brdfCommand(),    infoCommand(),  settingsCommand(), doctorCommand()};
    return commands;
}

namespace {

constexpr int kBadInput = 2;
constexpr int kNoGraphics = 3;

/// A first word that is no command is the viewer's file, unless it is plainly a misspelt command.
const Command& chooseCommand(std::vector<std::string>& words) {
    const std::string first = words.empty() ? "" : words.front();
    std::vector<std::string_view> names;
    for (const Command& command : std::span(allCommands()).subspan(1)) {
        if (command.name == first) {
            words.erase(words.begin());
            return command;
        }
        names.push_back(command.name);
    }
    std::error_code error;
    const bool mayBeFile =
        first.find_first_of("-.:/\\") != std::string::npos || fs::exists(toPath(first), error);
    if (const auto nearest = nearestWord(first, names); nearest && !mayBeFile) {
        throw InputError("unknown command '{}'; did you mean '{}'?", first, *nearest);
    }
    return allCommands().front();
}

int run(std::vector<std::string> words) {
    const Command& command = chooseCommand(words);
    if (contains(words, "--help") || contains(words, "-h")) {
        fmt::print("{}", helpText(command));
        return 0;
    }
    if (contains(words, "--version")) {
        fmt::print("shadelab {}\n", SHADELAB_VERSION);
        return 0;
    }
    const Arguments arguments = parseArguments(command, words);
    if (arguments.operands.size() > command.mostOperands) {
        throw InputError("unexpected argument '{}'; the usage is: {}",
                         arguments.operands[command.mostOperands], usageLine(command));
    }
    std::for_each(arguments.settings.begin(), arguments.settings.end(), noteInputsOf);
    const int status = command.run(arguments);
    if (std::fflush(stdout) != 0) {
        throw InputError("cannot write to standard output; check where it leads");
    }
    return status;
}

int fail(std::string_view message, int status) {
    reportError(message);
    showErrorIfUnseen(message);
    return status;
}

} // namespace
} // namespace shadelab

int main(int argc, char** argv) {
    using namespace shadelab;
#ifdef SIGXFSZ
    // A write past the size limit then fails, and is reported, like a full disk.
    std::signal(SIGXFSZ, SIG_IGN);
#endif
    tuneAllocator();
    setUpConsole();
    try {
        return run(programArguments(argc, argv));
    } catch (const GraphicsError& error) {
        return fail(error.what(), kNoGraphics);
    } catch (const std::bad_alloc&) {
        return fail("out of memory; try a smaller model or size", kBadInput);
    } catch (const std::exception& error) {
        return fail(error.what(), kBadInput);
    }
}
