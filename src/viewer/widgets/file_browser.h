#pragma once

#include "document/preferences.h"
#include "viewer/widgets/folder_listing.h"

#include <functional>
#include <optional>

struct ImGuiInputTextCallbackData;

namespace shadelab {

/// A dialog for choosing a file or a folder, which can be worked from the keyboard alone.
class FileBrowser {
public:
    enum class Goal { ExistingFile, NewFile, Folder };

    struct Request {
        std::string title;
        Goal goal = Goal::ExistingFile;
        std::vector<std::string_view> extensions; ///< In lower case, with the dot. A new file gets the first.
        fs::path start; ///< A folder, or a file to suggest; the last folder when empty.
        /// If it throws InputError, the dialog stays open and shows that.
        std::function<void(const fs::path&)> accept;
        /// The same for each of `files`, before the user is asked whether to replace a file.
        std::function<void(const fs::path&)> check;
        /// The files that a name stands for.
        std::function<std::vector<fs::path>(const fs::path&)> files = [](const fs::path& path) {
            return std::vector{path};
        };
    };

    void open(Request request);
    void close() { request_.reset(); }
    bool isOpen() const { return request_.has_value(); }
    void draw(PreferenceStore& preferences);

private:
    void enter(const fs::path& folder);
    /// Lists the folder that what is typed leads to, filtered by the rest.
    void refresh();
    void setTyped(std::string text);
    void drawHeader();
    void drawPlaces(const Preferences& preferences, float height);
    void drawEntries(float height);
    void drawFooter(PreferenceStore& preferences);
    void onFieldEvent(ImGuiInputTextCallbackData& field);
    void makeFolder();
    fs::path chosenPath() const;
    void submit(PreferenceStore& preferences);

    std::optional<Request> request_;
    fs::path folder_;
    FolderListing listing_;
    std::vector<FolderListing::Entry> shown_;
    std::optional<size_t> cursor_; ///< In `shown_`.
    std::string typed_;
    std::optional<std::string> edited_;   ///< What the field has come to hold in this frame.
    bool filters_ = false;                ///< A suggested name does not, until it is edited.
    std::optional<std::string> putAside_; ///< What was typed, while the field names a new folder.
    std::string message_;
    fs::path toReplace_; ///< The user has been told that it exists.
    bool showsHidden_ = false;
    bool focusField_ = false;
    bool scrollToCursor_ = false;
    bool isDoubleClicked_ = false;
};

} // namespace shadelab
