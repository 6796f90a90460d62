#include "session/user_shaders.h"

#include "base/algorithm.h"
#include "base/report.h"
#include "base/text.h"
#include "base/unicode.h"
#include "engines/engine_support.h"
#include "io/assets.h"
#include "session/files/folder_listing.h"

namespace shadelab {
namespace {

bool isAsset(const std::string& source) {
    return !holdsShaderText(source) && storedPath({}, toPath(source)).starts_with(kAssetPrefix);
}

bool anyStageExists(const std::string& path) {
    return anyOf(shaderFilesOf(path), [](const fs::path& stage) {
        std::error_code error;
        return fs::exists(fs::symlink_status(stage, error));
    });
}

/// As "toon.frag", or else "toon-2.frag" and so on.
std::string writeShader(const ShaderText& text, const fs::path& folder) {
    const fs::path name = toPath(text.name);
    std::string path = toString((folder / name).lexically_normal());
    const fs::path first = toPath(path);
    for (int number = 2; anyStageExists(path); ++number) {
        path = toString(first.parent_path() / toPath(fmt::format("{}-{}{}", toString(name.stem()), number,
                                                                 toString(name.extension()))));
    }
    std::error_code error;
    fs::create_directories(folder, error); // A failure shows, with its cause, when a file is written.
    for (const bool isVertex : {true, false}) {
        if (const std::optional<std::string>& stage = isVertex ? text.vertex : text.fragment) {
            writeFile(toPath(stagePath(path, isVertex)), *stage);
        }
    }
    return path;
}

} // namespace

std::vector<ShaderControl> UserShaders::controls() {
    return workspace_.shaders()
        .stateOf(editor_.settings.shader.source)
        .report.value_or(ShaderReport())
        .controls;
}

std::shared_ptr<const UserShader> UserShaders::edited() {
    return workspace_.shaders().stateOf(editor_.settings.shader.source).latest;
}

void UserShaders::use(const std::string& source) {
    const Settings before = editor_.settingsOfSide();
    Settings after = before;
    after.shader = {source};
    if (!source.empty() && !runsShader(after)) {
        after.engine.id = standInEngine();
        after.output.view = View::Shaded;
    }
    applyChange(workspace_.work(), before, after, editor_.side == Side::Auto ? Side::B : editor_.side);
    tools_.page = Page::Shading;
}

bool UserShaders::showsStarter() const {
    const Work& work = workspace_.work();
    const std::string& source = work.settings.shader.source;
    return lessons_.shown() != nullptr && work.lesson->isExercise && !source.empty() &&
           source == withEdits({}, workspace_.document()->settings).shader.source;
}

std::optional<fs::path> UserShaders::earlierAnswer() const {
    const std::string& source = workspace_.work().settings.shader.source;
    const fs::path path = (folder() / toPath(source).filename()).lexically_normal();
    std::error_code error;
    return showsStarter() && !holdsShaderText(source) && fs::is_regular_file(path, error)
               ? std::optional(path)
               : std::nullopt;
}

std::string UserShaders::saveCopy(const std::string& source) {
    const ShaderLibrary::State state = workspace_.shaders().stateOf(source);
    if (!state.latest) {
        throw InputError("{}", state.fault);
    }
    try {
        return writeShader(state.latest->text(), folder());
    } catch (const InputError&) {
        return writeShader(state.latest->text(), homeFolder());
    }
}

void UserShaders::create(const TextEditor& textEditor) {
    notices_.attempt([&] {
        std::string path;
        if (const std::optional<fs::path> earlier = earlierAnswer()) {
            path = toString(*earlier);
        } else if (showsStarter()) {
            path = saveCopy(workspace_.work().settings.shader.source);
        } else {
            path = saveCopy(toString(assetFolder() / "shaders" / "shader.frag"));
            if (lessons_.shown() != nullptr) { // Its text and its comparison are about something else.
                comparison_.end();
            }
        }
        use(path);
        openForEditing(textEditor, toPath(path), notices_);
    });
}

void UserShaders::edit(const TextEditor& textEditor, bool itsVertexStage) {
    notices_.attempt([&] {
        std::string& source = editor_.settings.shader.source;
        if (const std::optional<fs::path> earlier = earlierAnswer()) {
            source = toString(*earlier);
        } else if (holdsShaderText(source) || isAsset(source)) {
            source = saveCopy(source);
        }
        openForEditing(textEditor, toPath(stagePath(source, itsVertexStage)), notices_);
    });
}

void UserShaders::compareWithBuiltIn() {
    comparison_.compareWith({{"shader", {"none"}}});
    comparison_.setLayout(Layout::SideBySide);
}

std::vector<UserShaders::Fault> UserShaders::faults() {
    constexpr size_t kMostMessages = 4; // Later ones mostly follow from the first.
    const Work& work = workspace_.work();
    std::vector<std::string> logs;
    std::vector<Fault> faults;
    for (const Settings& side : {work.settings, sideA(work).value_or(Settings())}) {
        const ShaderLibrary::State state =
            workspace_.shaders().stateOf(runsShader(side) ? side.shader.source : "");
        if (state.fault.empty() || contains(logs, state.fault)) {
            continue;
        }
        logs.push_back(state.fault);
        std::vector<std::string_view> lines = split(state.fault, '\n');
        if (!contains(printedFaults_, state.fault)) {
            reportError(lines.front());
        }
        lines.resize(std::min(lines.size(), kMostMessages));
        Fault& fault = faults.emplace_back(Fault{.hasStandIn = state.drawing != nullptr});
        for (const std::string_view line : lines) {
            fault.messages.push_back(
                {printable(line), printable(withCharReplaced(
                                      state.latest ? state.latest->lineNamedBy(line) : "", '\t', ' '))});
        }
    }
    printedFaults_ = std::move(logs);
    return faults;
}

} // namespace shadelab
