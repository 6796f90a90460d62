#pragma once

#include "settings/setting.h"
#include "viewer/platform/input.h"

#include <functional>
#include <span>

namespace shadelab {

struct Shortcut {
    int key = 0; ///< GLFW's code; 0 for none.
    bool control = false;
    bool shift = false;

    bool matches(const input::Key& event) const;

    /// "Ctrl+Z".
    std::string name() const;
};

/// Something the user can ask for. Menus, keys and the help all derive from one list of these.
struct Action {
    std::string label;
    std::string help;
    Shortcut shortcut;
    std::function<void()> run;
    const char* whyNot = nullptr; ///< If not null, the action is disabled for this reason.
    bool checked = false;
    bool endsGroup = false;       ///< A separator follows it.
    const char* button = nullptr; ///< Its short name, if it has a button on the panel too.
    bool listed = true;
    std::string submenu;       ///< Neighbours with the same one are listed under it.
    std::string about;         ///< What a search shows in place of `help`.
    std::string_view keywords; ///< Further words that a search finds it by.
};

struct Menu {
    Action& add(std::string_view label, std::string_view help, Shortcut shortcut, const char* whyNot,
                std::function<void()> run);
    Action& add(std::string_view label, std::string_view help, Shortcut shortcut, std::function<void()> run) {
        return add(label, help, shortcut, nullptr, std::move(run));
    }
    void addToggle(std::string_view label, std::string_view help, Shortcut shortcut, bool& value) {
        add(label, help, shortcut, [&value] { value = !value; }).checked = value;
    }
    /// Adds a key that is not listed.
    void addKey(Shortcut shortcut, std::function<void()> run) {
        add("", "", shortcut, std::move(run)).listed = false;
    }
    void addSeparator() { actions.back().endsGroup = true; }

    std::string title;
    std::vector<Action> actions;
};

/// Runs the action that the key stands for, if there is one.
void runShortcut(std::span<const Menu> menus, const input::Key& event);

/// What is open.
struct MenuStatus {
    std::string name;
    std::string count; ///< Such as "12 triangles"; may be empty.
};

/// With `status` at its right end, before the tabs that choose the page of a panel `panelWidth` wide. Returns
/// its height.
float drawMenuBar(std::span<const Menu> menus, const MenuStatus& status, std::span<const Page> pages,
                  Page& page, float panelWidth);

/// The entries of an open menu.
void drawMenuItems(const Menu& menu);

/// A row of those actions of the menu with this title that have a button.
void drawActionButtons(std::span<const Menu> menus, std::string_view title);

} // namespace shadelab
