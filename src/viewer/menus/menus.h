#pragma once

#include "session/session.h"
#include "viewer/menus/action.h"
#include "viewer/overlays/budget_card.h"
#include "viewer/panels/sheet_dialog.h"
#include "viewer/search/search_box.h"

namespace shadelab {

/// What the menus can open over the picture.
struct Dialogs {
    ExportDialog picture;
    SheetDialog sheet;
    BudgetCard budget;
    SearchBox search;
};

/// Everything the user can ask for in this frame. `shown` is the shot on screen, or null.
std::vector<Menu> listMenus(Session& session, Dialogs& dialogs, const Shot* shown);

/// Walking, the named views and the path through them.
Menu cameraMenu(Session& session, Dialogs& dialogs, const Shot* shown);
Menu lessonsMenu(Session& session, const Shot* shown);
Menu fileMenu(Session& session, Dialogs& dialogs);

inline const char* needsDocument(const Session& session) {
    return session.editor.camera ? nullptr : "Nothing is open.";
}

} // namespace shadelab
