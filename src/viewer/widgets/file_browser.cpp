#include "viewer/widgets/file_browser.h"

#include "base/text.h"
#include "base/unicode.h"
#include "viewer/widgets/widgets.h"

#include <GLFW/glfw3.h>
#include <algorithm>
#include <imgui_stdlib.h>
#include <utility>

namespace shadelab {
namespace {

using ui::em;

size_t nameStartIn(const std::string& typed) {
    return typed.rfind('/') + 1;
}

} // namespace

void FileBrowser::start() {
    std::error_code error;
    const fs::path path = request_->start.empty() ? folder_ : request_->start;
    const bool namesFile = path.has_filename() && !fs::is_directory(path, error);
    putAside_.reset();
    typed_ = namesFile && request_->goal == Goal::NewFile ? toString(path.filename()) : "";
    enter(namesFile ? path.parent_path() : path);
}

void FileBrowser::enter(const fs::path& folder) {
    std::error_code error;
    folder_ = fs::weakly_canonical(folder.empty() ? "." : folder, error);
    typed_ = request_->goal == Goal::NewFile ? typed_.substr(nameStartIn(typed_)) : "";
    listing_ = {};
    filters_ = false;
    focusField_ = true;
    refresh();
}

void FileBrowser::refresh() {
    const std::string typed = filters_ && !putAside_ ? typed_ : "";
    const fs::path folder = resolveTyped(folder_, typed.substr(0, nameStartIn(typed)));
    if (folder != listing_.folder()) {
        listing_ = FolderListing(folder, request_->extensions);
    }
    shown_ = listing_.matching(typed.substr(nameStartIn(typed)), showsHidden_);
    if (typed.empty() && folder_.has_relative_path()) {
        shown_.insert(shown_.begin(), {false, "..", ".."});
    }
    message_ = listing_.error();
    cursor_.reset();
    chooser_.cancelReplacing();
}

void FileBrowser::setTyped(std::string text) {
    typed_ = std::move(text);
    filters_ = true;
    refresh();
}

void FileBrowser::draw() {
    constexpr const char* kId = "file browser";
    const vec2 display = ImGui::GetIO().DisplaySize;
    if (chooser_.takeIsNew()) {
        start();
    }
    if (request_ && !ImGui::IsPopupOpen(kId)) {
        ImGui::OpenPopup(kId);
    }
    ImGui::SetNextWindowPos(display / 2.0F, ImGuiCond_Always, {0.5F, 0.5F});
    ImGui::SetNextWindowSize(glm::min(vec2(em(46), em(29)), 0.95F * display));
    if (!ImGui::BeginPopupModal(kId, nullptr, ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove)) {
        return;
    }
    if (request_) {
        drawHeader();
        const float height = ImGui::GetContentRegionAvail().y - ImGui::GetFrameHeightWithSpacing() -
                             ImGui::GetTextLineHeightWithSpacing();
        drawPlaces(height);
        ImGui::SameLine();
        drawEntries(height);
        drawFooter();
    }
    if (!request_ || imgui::isKeyPressed(GLFW_KEY_ESCAPE)) {
        chooser_.close();
        ImGui::CloseCurrentPopup();
    }
    ImGui::EndPopup();
}

void FileBrowser::drawHeader() {
    ui::text(request_->title, theme::kText, theme::Font::Title);
    if (ui::button("↑ Up", "Goes to the folder that holds this one.")) {
        enter(folder_.parent_path());
    }
    ImGui::SameLine();
    if (ui::toggleButton("New folder", putAside_.has_value(),
                         "Makes a folder in this one, and goes into it.")) {
        std::optional<std::string> before = std::exchange(putAside_, std::nullopt);
        putAside_ = before ? std::nullopt : std::optional(typed_);
        typed_ = before.value_or("");
        focusField_ = true;
        refresh();
    }
    ImGui::SameLine();
    if (ui::checkbox("Hidden", showsHidden_, "Shows the names that start with a dot.")) {
        focusField_ = true;
        refresh();
    }
    ImGui::SameLine(0, em(1));
    ui::text(ui::elided(printable(toString(listing_.folder().lexically_normal())), ui::widthLeft(), true),
             theme::kDimText);
}

void FileBrowser::drawPlaces(float height) {
    std::error_code error;
    std::vector<std::pair<std::string, fs::path>> places = {{"Home", homeFolder()},
                                                            {"Working folder", fs::current_path(error)}};
    for (const std::string& recent : chooser_.recentFolders()) {
        const fs::path path = toPath(recent);
        if (path != places[0].second && path != places[1].second) {
            places.emplace_back(printable(path.has_filename() ? toString(path.filename()) : recent), path);
        }
    }
    ImGui::BeginChild("places", {em(10), height}, true);
    for (size_t i = 0; i < places.size(); ++i) {
        const ui::Scope id = ui::withId(i);
        if (i == 2) {
            ImGui::Separator();
            ui::text("Recent", theme::kDimText);
        }
        if (ui::listItem(places[i].first, places[i].second == folder_)) {
            enter(places[i].second);
        }
        ui::tooltip(printable(toString(places[i].second)));
    }
    ImGui::EndChild();
}

void FileBrowser::drawEntries(float height) {
    ImGui::BeginChild("entries", {0, height}, true);
    if (std::exchange(scrollToCursor_, false) && cursor_) {
        const float row = ImGui::GetTextLineHeightWithSpacing();
        const float top = row * static_cast<float>(*cursor_);
        ImGui::SetScrollY(glm::min(glm::max(ImGui::GetScrollY(), top + 2.5F * row - height), top));
    }
    ImGuiListClipper clipper;
    clipper.Begin(static_cast<int>(shown_.size()));
    while (clipper.Step()) {
        for (int i = clipper.DisplayStart; i < clipper.DisplayEnd; ++i) {
            const FolderListing::Entry& entry = shown_[i];
            const ui::Scope id = ui::withId(i);
            if (ui::listItem(printable(entry.name) + (entry.isFile ? "" : "/"),
                             cursor_ == static_cast<size_t>(i),
                             entry.isFile ? theme::kText : theme::kAccent)) {
                cursor_ = i;
                typed_ = entry.isFile ? typed_.substr(0, nameStartIn(typed_)) + entry.name : typed_;
                isDoubleClicked_ = ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left);
                focusField_ = true;
            }
        }
    }
    if (shown_.empty()) {
        ui::text(request_->goal == Goal::NewFile ? "No file has this name yet." : "Nothing to choose here.",
                 theme::kDimText);
    }
    ImGui::EndChild();
}

void FileBrowser::onFieldEvent(ImGuiInputTextCallbackData& field) {
    std::string text(field.Buf, field.BufTextLen);
    if (field.EventFlag == ImGuiInputTextFlags_CallbackHistory) {
        const size_t count = shown_.size();
        const bool goesDown = field.EventKey == ImGuiKey_DownArrow;
        if (count > 0) {
            cursor_ = (cursor_.value_or(goesDown ? count - 1 : 0) + (goesDown ? 1 : count - 1)) % count;
            scrollToCursor_ = true;
        }
        return;
    }
    if (field.EventFlag == ImGuiInputTextFlags_CallbackCompletion) {
        const size_t start = nameStartIn(text);
        const std::string name = cursor_ ? shown_[*cursor_].name + (shown_[*cursor_].isFile ? "" : "/")
                                         : listing_.completed(text.substr(start));
        text = text == "~" ? "~/" : text.substr(0, start) + name;
        field.DeleteChars(0, field.BufTextLen);
        field.InsertChars(0, text.c_str());
    }
    edited_ = text; // ImGui holds on to `typed_` until it returns.
}

void FileBrowser::drawFooter() {
    const std::string hint = join(request_->extensions, " ") + (request_->extensions.empty() ? "" : "  ·  ") +
                             "Type to filter; ↑ ↓ choose; Tab completes";
    ui::text(ui::elided(message_.empty() ? hint : printable(message_), ui::widthLeft(), true),
             message_.empty() ? theme::kDimText : theme::kError);
    ImGui::SetNextItemWidth(-2 * (em(5) + ImGui::GetStyle().ItemSpacing.x));
    if (focusField_ && !ImGui::IsAnyMouseDown()) {
        focusField_ = false;
        ImGui::SetKeyboardFocusHere();
    }
    constexpr ImGuiInputTextFlags kFlags =
        ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_CallbackHistory |
        ImGuiInputTextFlags_CallbackCompletion | ImGuiInputTextFlags_CallbackEdit |
        ImGuiInputTextFlags_AutoSelectAll;
    const auto onEvent = [](ImGuiInputTextCallbackData* field) {
        static_cast<FileBrowser*>(field->UserData)->onFieldEvent(*field);
        return 0;
    };
    const bool entered = ImGui::InputTextWithHint(
        "##name", putAside_ ? "The new folder's name" : "Name or path", &typed_, kFlags, onEvent, this);
    if (edited_) {
        setTyped(*std::exchange(edited_, std::nullopt));
    }
    ImGui::SameLine();
    const bool cancelled = ui::button("Cancel", "Closes this dialog and changes nothing.", em(5));
    ImGui::SameLine();
    constexpr std::array kVerbs = {"Open", "Save", "Choose"};
    const char* verb = putAside_                      ? "Create"
                       : chooser_.isAskingToReplace() ? "Replace"
                                                      : kVerbs[static_cast<size_t>(request_->goal)];
    const bool pressed = ui::accentButton(verb, "Uses the name at the left.", em(5));
    // Enter or a double click goes into a folder of the list, and the button takes it.
    const bool descends = std::exchange(isDoubleClicked_, false) || entered;
    if (putAside_ && (pressed || entered)) {
        makeFolder();
    } else if (cursor_ && !shown_[*cursor_].isFile &&
               (descends || (pressed && request_->goal != Goal::Folder))) {
        enter(chosenPath());
    } else if (pressed || descends) {
        submit();
    } else if (cancelled) {
        chooser_.close();
    }
}

void FileBrowser::makeFolder() {
    const fs::path path = resolveTyped(folder_, typed_);
    std::error_code error;
    fs::create_directories(path, error);
    focusField_ = true;
    if (error) {
        message_ = "Cannot make that folder: " + error.message();
        return;
    }
    typed_ = *std::exchange(putAside_, std::nullopt);
    enter(path);
}

fs::path FileBrowser::chosenPath() const {
    if (cursor_) {
        return listing_.folder() / toPath(shown_[*cursor_].name);
    }
    fs::path path = resolveTyped(folder_, typed_);
    std::error_code error;
    const bool isOnlyMatch =
        request_->goal != Goal::NewFile && filters_ && shown_.size() == 1 && !fs::exists(path, error);
    return isOnlyMatch ? listing_.folder() / toPath(shown_[0].name) : path;
}

void FileBrowser::submit() {
    const fs::path path = chosenPath();
    focusField_ = true;
    if (std::error_code error; fs::is_directory(path, error) && request_->goal != Goal::Folder) {
        typed_ = request_->goal == Goal::NewFile ? toString(request_->start.filename()) : "";
        enter(path);
    } else {
        message_ = chooser_.choose(path);
    }
}

} // namespace shadelab
