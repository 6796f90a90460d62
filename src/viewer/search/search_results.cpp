#include "viewer/search/search_results.h"

#include "base/text.h"
#include "base/unicode.h"
#include "viewer/panels/control_marks.h"

namespace shadelab {
namespace {

/// What other programs, and their users, call a setting.
std::string_view otherWordsFor(std::string_view key) {
    static const std::map<std::string_view, std::string_view> words = {
        {"environment", "hdri hdr exr panorama world sky cubemap ibl relight"},
        {"skybox", "background backdrop hdri"},
        {"background", "backdrop clear"},
        {"transparent-background", "alpha film cutout"},
        {"lighting", "shader brdf pbr"},
        {"shading", "shader smooth"},
        {"edges", "wireframe wires topology"},
        {"exposure", "brightness ev"},
        {"tonemap", "filmic view transform grading"},
        {"aa", "antialiasing jaggies"},
        {"ao", "ssao cavity"},
        {"bounce", "gi global illumination indirect ddgi"},
        {"reflections", "ssr"},
        {"bloom", "glow glare"},
        {"light", "lamp sun relight"},
        {"ground", "floor plane"},
        {"fov", "focal length lens zoom"},
        {"aperture", "dof depth of field bokeh"},
        {"render-scale", "resolution upscale"},
        {"size", "resolution"},
        {"morph", "blend shapes blendshapes shape keys"},
        {"skeleton", "bones armature rig joints"},
        {"named-view", "bookmark viewpoint"},
        {"section", "clip cut slice"}};
    const auto found = words.find(key);
    return found == words.end() ? "" : found->second;
}

void addSetting(const Setting& setting, const SettingGroup& group, Editor& editor, Tools& tools,
                std::vector<SearchResult>& all) {
    const bool isOfShader = setting.needs == Feature::UserShaders;
    const bool hasControl = group.page != Page::None || setting.key.starts_with("brdf") || isOfShader;
    const char* whyNot = !editor.camera ? "Nothing is open."
                         : isOfShader && editor.settings.shader.source.empty()
                             ? "No shader is in use; choose New shader, or drop one on the window."
                         : !hasControl ? "It is set in the picture itself, by a lesson or a drag."
                         : editor.settings.overlays.diagram.hasFigure() ? "A figure has no scene."
                                                                        : "";
    const auto show = [&] { showControl(setting, tools); };
    // Its own label makes sense only within its group.
    all.push_back({std::string(setting.key == "environment" ? "Environment image" : setting.label),
                   fmt::format("--{}", setting.key), std::string(setting.help), show, whyNot,
                   fmt::format("{} {}", setting.key, otherWordsFor(setting.key))});
    if (!hasControl) {
        return;
    }
    if (const auto* isSwitch = std::get_if<field::Switch>(&setting.field)) {
        bool& value = isSwitch->member.in(editor.settings);
        const char* other = value ? "off" : "on";
        all.push_back({fmt::format("{}: turn {}", setting.label, other),
                       fmt::format("--{} {}", setting.key, other), std::string(setting.help),
                       [&value] { value = !value; }, whyNot, all.back().otherNames});
    }
    const auto* field = std::get_if<field::Enum>(&setting.field);
    const auto* preset = std::get_if<field::Preset>(&setting.field);
    for (const Choice& choice : field != nullptr    ? field->choices
                                : preset != nullptr ? preset->choices
                                                    : std::span<const Choice>()) {
        const auto set = [&editor, &setting, &choice, show] {
            applyEdit(editor.settings, {std::string(setting.key), {std::string(choice.name)}});
            show();
        };
        all.push_back({fmt::format("{}: {}", setting.label, choice.label),
                       fmt::format("--{} {}", setting.key, choice.name), std::string(choice.help), set,
                       whyNot, fmt::format("{} {}", setting.key, choice.name)});
    }
}

std::vector<SearchResult> listEverything(Editor& editor, Tools& tools, std::span<const Menu> menus) {
    std::vector<SearchResult> all;
    for (const SettingGroup& group : settingGroups()) {
        for (const Setting& setting : group.settings) {
            addSetting(setting, group, editor, tools, all);
        }
    }
    for (const Menu& menu : menus) {
        for (const Action& action : menu.actions) {
            if (action.listed) {
                const std::string keys = action.shortcut.name();
                all.push_back({action.label,
                               keys.empty() ? menu.title : fmt::format("{}  ·  {}", menu.title, keys),
                               action.about.empty() ? action.help : action.about, action.run,
                               action.whyNot != nullptr ? action.whyNot : "",
                               fmt::format("{} {} {}", menu.title, action.submenu, action.keywords)});
            }
        }
    }
    return all;
}

/// In lower case, with a space before each word and after the last. Both spellings of "colour" become one.
std::string asWords(std::string_view text) {
    std::string words = fmt::format(" {} ", foldName(text));
    std::replace_if(
        words.begin(), words.end(), [](char c) { return c > 0 && !isDigit(c) && (c < 'a' || c > 'z'); }, ' ');
    for (size_t at = words.find("color"); at != std::string::npos; at = words.find("color", at)) {
        words.replace(at, 5, "colour");
    }
    return words;
}

/// Lower is better. Nothing if a word is missing.
std::optional<size_t> rankOf(const SearchResult& result, std::span<const std::string_view> words) {
    std::string joined = result.title; // So that "antialiasing" finds "Anti-aliasing".
    std::erase(joined, '-');
    const std::array texts = {asWords(result.title), asWords(result.otherNames + " " + joined),
                              asWords(result.help)};
    size_t rank = 0;
    for (const std::string_view word : words) {
        const std::string start = fmt::format(" {}", word);
        const auto text = std::find_if(texts.begin(), texts.end(), [&](const std::string& some) {
            return some.find(start) != std::string::npos;
        });
        if (text == texts.end()) {
            return std::nullopt;
        }
        const bool isWhole =
            text->find(start + " ") != std::string::npos || text->find(start + "s ") != std::string::npos;
        rank += 100 * static_cast<size_t>(text - texts.begin()) + (isWhole ? 0 : 10);
    }
    return rank + splitWords(texts.front()).size() + (result.whyNot.empty() ? 0 : 250);
}

} // namespace

std::vector<SearchResult> findAll(std::string_view query, Editor& editor, Tools& tools,
                                  std::span<const Menu> menus) {
    const std::string folded = asWords(query);
    const std::vector<std::string_view> words = splitWords(folded);
    if (words.empty()) {
        return {};
    }
    std::multimap<size_t, SearchResult> ranked;
    for (SearchResult& result : listEverything(editor, tools, menus)) {
        if (const std::optional<size_t> rank = rankOf(result, words)) {
            ranked.emplace(*rank, std::move(result));
        }
    }
    std::vector<SearchResult> results;
    results.reserve(ranked.size());
    for (auto& entry : ranked) {
        results.push_back(std::move(entry.second));
    }
    return results;
}

} // namespace shadelab
