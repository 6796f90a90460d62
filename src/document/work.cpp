#include "document/work.h"

#include "engines/engine_support.h"

#include <algorithm>
#include <utility>

namespace shadelab {
namespace {

bool hasEdit(const SettingEdits& edits, std::string_view key) {
    return std::any_of(edits.begin(), edits.end(), [&](const SettingEdit& edit) { return edit.key == key; });
}

/// Replaces a setting's edit by its value in `settings`, or removes it if they are null. The edits stay in
/// the table's order, so that equal lists compare equal.
void setEdit(SettingEdits& edits, const Setting& setting, const Settings* settings) {
    std::erase_if(edits, [&](const SettingEdit& edit) { return edit.key == setting.key; });
    if (settings != nullptr) {
        edits.push_back({std::string(setting.key), formatSetting(*settings, setting)});
    }
    const auto placeOf = [](const SettingEdit& edit) {
        return std::find(allSettings().begin(), allSettings().end(), &findSetting(edit.key));
    };
    std::sort(edits.begin(), edits.end(),
              [&](const SettingEdit& a, const SettingEdit& b) { return placeOf(a) < placeOf(b); });
}

Side sideFor(const Work& work, const Setting& setting, Side chosen) {
    const bool isTechnique = setting.kind == Kind::Technique;
    const bool differs = hasEdit(work.versus->edits, setting.key);
    if (isAgainstTruth(work)) {
        return differs || (isTechnique && changesTruth(setting)) ? Side::B : Side::Both;
    }
    return chosen != Side::Auto ? chosen : isTechnique || differs ? Side::B : Side::Both;
}

template <typename Value>
const Value& mineIfChanged(const Value& mine, const Value& base, const Value& theirs) {
    return mine == base ? theirs : mine;
}

template <typename Items>
bool holds(const Items& items, const typename Items::value_type& item) {
    return std::find(items.begin(), items.end(), item) != items.end();
}

/// Theirs, less what mine took away, and then what mine added.
template <typename Items>
Items mergedItems(const Items& mine, const Items& base, Items theirs) {
    if (theirs == base) {
        return mine;
    }
    std::erase_if(theirs, [&](const auto& item) { return holds(base, item) && !holds(mine, item); });
    for (const auto& item : mine) {
        if (!holds(base, item) && !holds(theirs, item)) {
            theirs.push_back(item);
        }
    }
    return theirs;
}

/// True if both have changed the edits of one material, and differently.
bool materialsClash(const MaterialSettings& mine, const MaterialSettings& base,
                    const MaterialSettings& theirs) {
    return std::any_of(mine.edits.begin(), mine.edits.end(), [&](const MaterialEdit& own) {
        return !holds(base.edits, own) &&
               std::any_of(theirs.edits.begin(), theirs.edits.end(), [&](const MaterialEdit& other) {
                   return !holds(base.edits, other) && other != own &&
                          (!own.name || !other.name || own.name == other.name);
               });
    });
}

Versus mergedVersus(const Versus& mine, const Versus& base, const Versus& theirs) {
    Versus versus{.image = mineIfChanged(mine.image, base.image, theirs.image),
                  .layout = mineIfChanged(mine.layout, base.layout, theirs.layout),
                  .wipe = mineIfChanged(mine.wipe, base.wipe, theirs.wipe),
                  .labels = mineIfChanged(mine.labels, base.labels, theirs.labels)};
    for (const Setting* setting : allSettings()) {
        const auto editIn = [&](const Versus& some) {
            const auto found =
                std::find_if(some.edits.begin(), some.edits.end(),
                             [&](const SettingEdit& edit) { return edit.key == setting->key; });
            return found == some.edits.end() ? std::nullopt : std::optional(*found);
        };
        if (const std::optional<SettingEdit> edit =
                mineIfChanged(editIn(mine), editIn(base), editIn(theirs))) {
            versus.edits.push_back(*edit);
        }
    }
    return versus;
}

Lesson mergedLesson(const Lesson& mine, const Lesson& base, const Lesson& theirs) {
    const auto pick = [&](auto Lesson::*field) {
        return mineIfChanged(mine.*field, base.*field, theirs.*field);
    };
    return {pick(&Lesson::title),     pick(&Lesson::text),        pick(&Lesson::chapter),
            pick(&Lesson::order),     pick(&Lesson::suggestions), pick(&Lesson::isExercise),
            pick(&Lesson::buildsOn),  pick(&Lesson::equation),    pick(&Lesson::code),
            pick(&Lesson::onOwnModel)};
}

} // namespace

Work makeWork(Settings settings, std::optional<Versus> versus, std::optional<Lesson> lesson) {
    if (versus) {
        const Settings a = withEdits(settings, versus->edits);
        const SettingEdits stated = std::exchange(versus->edits, {});
        for (const Setting* setting : allSettings()) {
            std::vector<std::string> values = formatSetting(a, *setting);
            const bool isOwn =
                values != formatSetting(settings, *setting) ||
                (hasEdit(stated, setting->key) && setting->kind != Kind::Technique && !values.empty());
            const bool bears = !engineOf(a).isTruth || (changesTruth(*setting) && isHonoured(*setting, a));
            if (isOwn && bears && setting->affects != Affects::Viewpoint) {
                versus->edits.push_back({std::string(setting->key), std::move(values)});
            }
        }
    }
    return {std::move(settings), std::move(versus), std::move(lesson)};
}

Work workOf(const Document& document) {
    Work work = makeWork(withEdits({}, document.settings), document.versus, document.lesson);
    if (work.versus && document.isScreenshot()) {
        work.versus->labels = {}; // A screenshot's were made for it, and hold its times.
    }
    return work;
}

ViewState stateOf(const Document& document, const Work& work) {
    return {.source = document.source,
            .settings = wholeState(work.settings),
            .versus = work.versus,
            .lesson = work.lesson};
}

std::optional<Settings> sideA(const Work& work) {
    return work.versus && work.versus->image.empty()
               ? std::optional(withEdits(work.settings, work.versus->edits))
               : std::nullopt;
}

bool isAgainstTruth(const Work& work) {
    const std::optional<Settings> a = sideA(work);
    return a && engineOf(*a).isTruth && !engineOf(work.settings).isTruth;
}

void applyChange(Work& work, const Settings& before, const Settings& after, Side side) {
    const SettingEdits edits = differences(before, after);
    withEdits({}, edits);
    for (const SettingEdit& edit : edits) {
        applyChange(work, findSetting(edit.key), after, side);
    }
}

void applyChange(Work& work, const Setting& setting, const Settings& after, Side side) {
    const std::optional<Settings> a = sideA(work);
    if (!a || setting.affects == Affects::Viewpoint) {
        copySetting(setting, after, work.settings);
        return;
    }
    const Side chosen = sideFor(work, setting, side);
    const Settings* own = chosen == Side::Both ? nullptr : chosen == Side::A ? &after : &*a;
    if (chosen != Side::A) {
        copySetting(setting, after, work.settings);
    }
    // A difference of subject is kept while its values pass each other, or they would then move together.
    const bool hasEnded = own != nullptr && setting.kind == Kind::Technique &&
                          formatSetting(*own, setting) == formatSetting(work.settings, setting);
    setEdit(work.versus->edits, setting, hasEnded ? nullptr : own);
}

void swapSides(Work& work) {
    Settings a = sideA(work).value();
    for (SettingEdit& edit : work.versus->edits) {
        edit.values = formatSetting(work.settings, findSetting(edit.key));
    }
    work.settings = std::move(a);
    std::swap(work.versus->labels[0], work.versus->labels[1]);
}

Work withViewOf(Work work, const Work& other) {
    work.settings = withViewpoint(std::move(work.settings), other.settings);
    work.settings.animation.time = other.settings.animation.time;
    work.settings.geometry.checkView = other.settings.geometry.checkView;
    if (work.versus && other.versus) {
        work.versus->layout = other.versus->layout;
        work.versus->wipe = other.versus->wipe;
    }
    return work;
}

Work merged(const Work& mine, const Work& base, const Work& theirs) {
    Work work{theirs.settings, mineIfChanged(mine.versus, base.versus, theirs.versus),
              mineIfChanged(mine.lesson, base.lesson, theirs.lesson)};
    for (const SettingEdit& edit : differences(base.settings, mine.settings)) {
        copySetting(findSetting(edit.key), mine.settings, work.settings);
    }
    resize(work.settings, mine.settings.output.size);
    const auto mergeItems = [&](auto group, auto items) {
        work.settings.*group.*items = mergedItems(mine.settings.*group.*items, base.settings.*group.*items,
                                                  theirs.settings.*group.*items);
    };
    mergeItems(&Settings::materials, &MaterialSettings::edits);
    mergeItems(&Settings::parts, &PartSettings::hidden);
    mergeItems(&Settings::parts, &PartSettings::only);
    if (mine.lesson && base.lesson && theirs.lesson) {
        work.lesson = mergedLesson(*mine.lesson, *base.lesson, *theirs.lesson);
    }
    if (mine.versus && base.versus && theirs.versus) {
        work.versus = mergedVersus(*mine.versus, *base.versus, *theirs.versus);
    }
    return work;
}

std::vector<std::string> clashes(const Work& mine, const Work& base, const Work& theirs) {
    const Work ours = merged(mine, base, theirs);
    // How it would be if theirs won.
    Work other = withViewOf(merged(theirs, base, mine), ours);
    other.settings.parts.hidden = ours.settings.parts.hidden;
    other.settings.parts.only = ours.settings.parts.only;
    if (!materialsClash(mine.settings.materials, base.settings.materials, theirs.settings.materials)) {
        other.settings.materials.edits = ours.settings.materials.edits;
    }
    std::vector<std::string> names;
    for (const SettingEdit& edit : differences(ours.settings, other.settings)) {
        names.push_back(edit.key);
    }
    if (ours.versus != other.versus) {
        names.emplace_back("side A");
    }
    if (ours.lesson != other.lesson) {
        names.emplace_back("the lesson");
    }
    return names;
}

} // namespace shadelab
