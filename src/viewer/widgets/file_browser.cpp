#include "viewer/widgets/file_browser.h"

#include "base/system.h"
#include "base/text.h"
#include "base/unicode.h"
#include "viewer/widgets/widgets.h"

#include <imgui_stdlib.h>

#include <GLFW/glfw3.h>
#include <algorithm>
#include <utility>

namespace shadelab {
namespace {

using ui::em;

fs::path homeFolder() {
    for (const char* variable : {"HOME", "USERPROFILE"}) {
        if (const std::string home = environmentVariable(variable); !home.empty()) {
            return toPath(home);
        }
    }
    return "/";
}

} // namespace

void FileBrowser::open(Request request) {
    request_ = std::move(request);
    std::error_code error;
    const fs::path start = request_->start.empty() ? folder_ : request_->start;
    const bool namesFile = start.has_filename() && !fs::is_directory(start, error);
    enter(namesFile ? start.parent_path() : start);
    typed_ = namesFile && request_->goal == Goal::NewFile ? toString(start.filename()) : "";
}

void FileBrowser::enter(const fs::path& folder) {
    std::error_code error;
    folder_ = fs::weakly_canonical(folder.empty() ? "." : folder, error);
    entries_.clear();
    for (fs::directory_iterator entry(folder_, error), end; entry != end; entry.increment(error)) {
        std::error_code ignored;
        const std::string name = toString(entry->path().filename());
        const bool isFile = !entry->is_directory(ignored);
        const std::vector<std::string_view>& wanted = request_->extensions;
        if (!name.starts_with('.') &&
            (!isFile || std::count(wanted.begin(), wanted.end(), lowerExtension(entry->path())) > 0)) {
            entries_.push_back({isFile, foldName(name), name});
        }
    }
    std::sort(entries_.begin(), entries_.end());
    message_ = error ? "Cannot read this folder: " + error.message() : "";
    typed_ = request_->goal == Goal::NewFile ? typed_ : "";
    focusField_ = true;
}

void FileBrowser::draw() {
    constexpr const char* kId = "file browser";
    const vec2 display = ImGui::GetIO().DisplaySize;
    if (request_ && !ImGui::IsPopupOpen(kId)) {
        ImGui::OpenPopup(kId);
    }
    ImGui::SetNextWindowPos(display / 2.0F, ImGuiCond_Always, {0.5F, 0.5F});
    ImGui::SetNextWindowSize(glm::min(vec2(em(38), em(29)), 0.95F * display));
    if (!ImGui::BeginPopupModal(kId, nullptr, ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove)) {
        return;
    }
    if (request_) {
        ui::text(request_->title, theme::kText, theme::Font::Title);
        if (ui::button("↑ Up", "Goes to the folder that holds this one.")) {
            enter(folder_.parent_path());
        }
        ImGui::SameLine();
        if (ui::button("Home", "Goes to your home folder.")) {
            enter(homeFolder());
        }
        ImGui::SameLine();
        ui::text(ui::elided(printable(toString(folder_)), ImGui::GetContentRegionAvail().x, true),
                 theme::kDimText);
        drawEntries();
    }
    if (request_) {
        drawFooter();
    }
    if (!request_ || imgui::isKeyPressed(GLFW_KEY_ESCAPE)) {
        close();
        ImGui::CloseCurrentPopup();
    }
    ImGui::EndPopup();
}

void FileBrowser::drawEntries() {
    const Entry* opened = nullptr;
    ImGui::BeginChild("entries",
                      {0, -ImGui::GetFrameHeightWithSpacing() - ImGui::GetTextLineHeightWithSpacing()}, true);
    ImGuiListClipper clipper;
    clipper.Begin(static_cast<int>(entries_.size()));
    while (clipper.Step()) {
        for (int i = clipper.DisplayStart; i < clipper.DisplayEnd; ++i) {
            const Entry& entry = entries_[i];
            const ui::Scope id = ui::withId(i);
            if (ui::listItem(printable(entry.name) + (entry.isFile ? "" : "/"), entry.name == typed_,
                             entry.isFile ? theme::kText : theme::kAccent)) {
                typed_ = entry.isFile || request_->goal != Goal::NewFile ? entry.name : typed_;
                opened = ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left) ? &entry : nullptr;
            }
        }
    }
    if (entries_.empty()) {
        ui::text("Nothing to choose in this folder.", theme::kDimText);
    }
    ImGui::EndChild();
    if (opened != nullptr) {
        opened->isFile ? submit() : enter(folder_ / toPath(opened->name));
    }
}

void FileBrowser::drawFooter() {
    ui::text(message_.empty() ? join(request_->extensions, "  ") : message_,
             message_.empty() ? theme::kDimText : theme::kError);
    ImGui::SetNextItemWidth(-2 * (em(5) + ImGui::GetStyle().ItemSpacing.x));
    if (std::exchange(focusField_, false)) {
        ImGui::SetKeyboardFocusHere();
    }
    const bool entered =
        ImGui::InputTextWithHint("##name", "Name or path", &typed_, ImGuiInputTextFlags_EnterReturnsTrue);
    ui::tooltip("Type a name in this folder or a whole path, and press Enter.");
    ImGui::SameLine();
    const bool cancelled = ui::button("Cancel", "Closes this dialog and changes nothing.", em(5));
    ImGui::SameLine();
    constexpr std::array kVerbs = {"Open", "Save", "Choose"};
    if (ui::accentButton(kVerbs[static_cast<size_t>(request_->goal)], "Uses the name at the left.", em(5)) ||
        entered) {
        submit();
    } else if (cancelled) {
        close();
    }
}

void FileBrowser::submit() {
    fs::path path =
        typed_.starts_with("~/") ? homeFolder() / toPath(typed_.substr(2)) : folder_ / toPath(typed_);
    const Goal goal = request_->goal;
    std::error_code error;
    focusField_ = true;
    if (fs::is_directory(path, error) && goal != Goal::Folder) {
        enter(path);
        return;
    }
    if (goal == Goal::NewFile && !path.has_extension()) {
        path += toPath(request_->extensions.front());
    }
    if (goal != Goal::NewFile && !fs::exists(path, error)) {
        message_ = "There is nothing by that name.";
    } else if (goal == Goal::NewFile && fs::exists(path, error) &&
               std::exchange(confirmedOverwrite_, path) != path) {
        message_ = "That file exists. Save again to replace it.";
    } else {
        confirmedOverwrite_.clear();
        std::exchange(request_, std::nullopt)->accept(path.lexically_normal());
    }
}

} // namespace shadelab
