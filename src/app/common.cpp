#include "app/common.h"

#include "base/algorithm.h"
#include "base/error.h"
#include "base/storage/input_record.h"
#include "base/text.h"
#include "document/shot_maker.h"
#include "document/shot_warnings.h"
#include "measure/reference.h"
#include "render/gpu/gpu_resources.h"
#include "settings/value_text.h"
#include "shading/file_model.h"

namespace shadelab {

std::string sourceOf(const Arguments& arguments) {
    return arguments.operands.empty() ? std::string(kDefaultSource) : arguments.operands.front();
}

Settings settingsWithFlags(const Document& document, const Arguments& arguments) {
    Settings settings = withEdits(withEdits({}, document.settings), arguments.settings);
    // A stored name may have gone from its model since, and is only warned of.
    Settings flags = withEdits({}, arguments.settings);
    flags.materials.preset = settings.materials.preset;
    if (const std::vector<std::string> unknown = unknownNames(*document.scene, flags); !unknown.empty()) {
        throw InputError("--{}", unknown.front());
    }
    return settings;
}

fs::path shaderFolderOf(const Arguments& arguments) {
    fs::path folder = toPath(arguments.value("shader-dir").value_or(""));
    if (!arguments.has("shader-dir")) {
        return folder;
    }
    std::error_code error;
    if (!fs::is_directory(folder, error)) {
        throw InputError("--shader-dir: {} is not a folder; name one laid out like shadelab's shaders/",
                         toString(folder));
    }
    if (noneOf(builtInShaders(), [&](const EmbeddedFile& shader) {
            return fs::is_regular_file(folder / toPath(shader.name), error);
        })) {
        throw InputError("--shader-dir: {} replaces no shader; each file needs the path that it has in "
                         "shadelab's shaders/, such as surface.frag or lib/lighting/blinn.glsl",
                         toString(folder));
    }
    return folder;
}

fs::path outputOf(const Arguments& arguments, const std::vector<std::string_view>& extensions) {
    fs::path output = toPath(arguments.value("output").value_or(""));
    if (output.empty()) {
        throw InputError("there is no file to write; add -o OUT{}", extensions.front());
    }
    if (!contains(extensions, lowerExtension(output))) {
        throw InputError("{}: cannot write this format; end the name in {}", toString(output),
                         join(extensions, " or "));
    }
    // Checked now, so that the error does not come after minutes of tracing.
    if (std::error_code error; !fs::is_directory(output.parent_path() / ".", error)) {
        throw InputError("{}: its folder does not exist; make it first", toString(output));
    }
    return output;
}

SettingEdits editsOf(const Arguments& arguments, std::string_view option) {
    SettingEdits edits;
    for (const std::string& text : arguments.values(option)) {
        const size_t equals = text.find('=');
        if (equals == std::string::npos) {
            throw InputError("--{}: '{}' has no value; write it like shading=gouraud", option, text);
        }
        const std::string key = text.substr(0, equals);
        SettingEdit* same = findBy(edits, &SettingEdit::key, key);
        SettingEdit& edit = same != nullptr ? *same : edits.emplace_back(SettingEdit{key});
        edit.values.push_back(text.substr(equals + 1));
        if (key != "image" || option != "versus") {
            withFlagName(option, [&] { return withEdits({}, {edit}); });
            edit = typedEdit(edit.key, edit.values);
            noteInputsOf(edit);
        } else {
            noteInput(toPath(edit.values.back()));
        }
    }
    return edits;
}

std::optional<Versus> versusOf(const Arguments& arguments, std::optional<Versus> own) {
    if (arguments.has("versus")) {
        own = Versus{};
        for (const SettingEdit& edit : editsOf(arguments, "versus")) {
            if (edit.key == "image") {
                own->image = edit.values.back();
            } else {
                own->edits.push_back(edit);
            }
        }
    }
    if (const auto layout = arguments.value("layout")) {
        if (!own) {
            throw InputError("--layout: there is nothing to compare; add --versus KEY=VALUE");
        }
        own->layout = static_cast<Layout>(
            withFlagName("layout", [&] { return parseChoice(*layout, choiceNames(kLayouts)); }));
    }
    if (own && !arguments.settings.empty()) {
        own->labels = {}; // They described other settings.
    }
    return own;
}

std::vector<Axis> axesOf(const Arguments& arguments, size_t most) {
    std::vector<Axis> axes;
    for (const std::string& text : arguments.values("vary")) {
        // A key that is not a setting may be a parameter of the shader or of the .brdf file.
        const Settings flags = withEdits({}, arguments.settings);
        const char* list = contains(settingKeys(), trim(text.substr(0, text.find('=')))) ? ""
                           : !flags.shader.source.empty()                                ? "shader-param="
                           : !flags.lighting.brdf.empty()                                ? "brdf-param="
                                                                                         : "";
        axes.push_back(withFlagName("vary", [&] { return parseAxis(list + text); }));
        for (const std::string& value : axes.back().values) {
            noteInputsOf({axes.back().key, {value}});
        }
    }
    if (axes.size() > most) {
        throw InputError("--vary: {} axes are too many; give one or two", axes.size());
    }
    withFlagName("vary", [&] { return countCombinations(axes); });
    return axes;
}

bool variesSetting(const Arguments& arguments, std::string_view key) {
    return anyOf(std::array{"vary", "versus", "reference"}, [&](const char* option) {
        return anyOf(arguments.values(option),
                     [&](const std::string& text) { return text.starts_with(fmt::format("{}=", key)); });
    });
}

std::vector<std::string> checkBrdfParams(const Arguments& arguments, const Document& document,
                                         const Shot& shot) {
    if (!shot.brdf) {
        return {};
    }
    return checkParams(arguments, "brdf", withEdits({}, document.settings).lighting.brdfParams,
                       misfitParams(shot.brdf->file(), shot.settings.lighting.brdfParams));
}

double truthSecondsOf(const Arguments& arguments) {
    return arguments.number("truth-seconds", 0.01, 1e6).value_or(kTruthSeconds);
}

} // namespace shadelab
