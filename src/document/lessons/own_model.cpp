#include "document/lessons/own_model.h"

#include "base/algorithm.h"

namespace shadelab {
namespace {

bool isAboutOneScene(const SettingEdit& edit) {
    constexpr std::string_view kKeys[] = {"eye",
                                          "target",
                                          "up",
                                          "up-axis",
                                          "fov",
                                          "near",
                                          "far",
                                          "camera",
                                          "named-view",
                                          "ray",
                                          "observer-target",
                                          "observer-fov",
                                          "only",
                                          "hide",
                                          "section",
                                          "ruler",
                                          "control-points",
                                          "ao-radius",
                                          "fog-density",
                                          "grid-spacing",
                                          "animation",
                                          "time",
                                          "morph",
                                          "material-variant",
                                          "subdivide",
                                          "tessellation",
                                          "file"};
    const auto mentions = [&](std::string_view part) {
        return anyOf(edit.values,
                     [&](const std::string& value) { return value.find(part) != std::string::npos; });
    };
    return (contains(kKeys, edit.key) && edit.values != std::vector<std::string>{"off"}) ||
           (edit.key == "observer" && mentions(",")) || (edit.key == "light" && mentions("position=")) ||
           (edit.key == "edit-material" && mentions("name="));
}

} // namespace

Work lessonOnModel(const Work& lesson, const Document& model) {
    SettingEdits edits = differences({}, lesson.settings);
    std::erase_if(edits, isAboutOneScene);
    Lesson text = lesson.lesson.value();
    std::erase_if(text.suggestions, [](const Suggestion& suggestion) {
        return suggestion.probe || anyOf(suggestion.edits, isAboutOneScene);
    });
    // A button's list of material edits replaces the one that is there.
    if (const SettingEdit* prepared = findBy(text.onOwnModel.value(), &SettingEdit::key, "edit-material")) {
        for (Suggestion& suggestion : text.suggestions) {
            if (SettingEdit* edit = findBy(suggestion.edits, &SettingEdit::key, prepared->key)) {
                edit->values.insert(edit->values.begin(), prepared->values.begin(), prepared->values.end());
            }
        }
    }
    std::optional<Versus> versus = lesson.versus;
    if (versus) {
        std::erase_if(versus->edits, isAboutOneScene);
    }
    return makeWork(withEdits(withEdits(withEdits({}, model.settings), edits), text.onOwnModel.value()),
                    versus, text);
}

bool onlyTriesButtons(const Work& opened, const Work& work) {
    const auto isOfButton = [&](const SettingEdit& edit) {
        return anyOf(opened.lesson->suggestions, [&](const Suggestion& button) {
            return findBy(button.edits, &SettingEdit::key, edit.key) != nullptr;
        });
    };
    const Work before = withViewOf(opened, work);
    return opened.lesson && opened.lesson == work.lesson &&
           allOf(differences(before.settings, work.settings), isOfButton) &&
           allOf(differences(sideA(before).value_or(before.settings), sideA(work).value_or(work.settings)),
                 isOfButton);
}

} // namespace shadelab
