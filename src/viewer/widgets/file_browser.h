#pragma once

#include "session/files/file_chooser.h"
#include "session/files/folder_listing.h"

struct ImGuiInputTextCallbackData;

namespace shadelab {

/// The dialog that answers a FileChooser's request. It can be used with the keyboard alone.
class FileBrowser {
public:
    explicit FileBrowser(FileChooser& chooser) : chooser_(chooser), request_(chooser.request()) {}

    void draw();

private:
    using Goal = FileRequest::Goal;

    void start();
    void enter(const fs::path& folder);
    /// Lists the folder that what is typed leads to, filtered by the rest.
    void refresh();
    void setTyped(std::string text);
    void drawHeader();
    void drawPlaces(float height);
    void drawEntries(float height);
    void drawFooter();
    void onFieldEvent(ImGuiInputTextCallbackData& field);
    void makeFolder();
    fs::path chosenPath() const;
    void submit();

    FileChooser& chooser_;
    const std::optional<FileRequest>& request_;
    fs::path folder_;
    FolderListing listing_;
    std::vector<FolderListing::Entry> shown_;
    std::optional<size_t> cursor_; ///< In `shown_`.
    std::string typed_;
    std::optional<std::string> edited_;   ///< What the field has come to hold in this frame.
    bool filters_ = false;                ///< `typed_` filters the list, unless it is the suggested name.
    std::optional<std::string> putAside_; ///< What was typed, while the field names a new folder.
    std::string message_;
    bool showsHidden_ = false;
    bool focusField_ = false;
    bool scrollToCursor_ = false;
    bool isDoubleClicked_ = false;
};

} // namespace shadelab
