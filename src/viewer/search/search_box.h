#pragma once

#include "viewer/search/search_results.h"
#include "viewer/widgets/widgets.h"

namespace shadelab {

/// The one box that finds any setting, action or lesson.
class SearchBox {
public:
    void open() {
        *this = {};
        isOpen_ = true;
    }
    void close() { isOpen_ = false; }
    bool isOpen() const { return isOpen_; }

    void draw(Editor& editor, Tools& tools, Notices& notices, std::span<const Menu> menus,
              const ui::Rect& area);

private:
    /// Returns true for Enter.
    bool drawField();
    /// Returns true if one was clicked.
    bool drawRows(std::span<const SearchResult> results);

    bool isOpen_ = false;
    std::string query_;
    size_t cursor_ = 0;
    size_t firstRow_ = 0;
    int steps_ = 0; ///< What the arrow keys have asked of the cursor.
};

} // namespace shadelab
