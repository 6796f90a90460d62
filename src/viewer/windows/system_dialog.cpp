#include "viewer/windows/system_dialog.h"

#include <fmt/ranges.h>
#include <windows.h>
// These need windows.h first.
#include <shobjidl.h>
#include <wrl/client.h>

namespace shadelab {
namespace {

using Microsoft::WRL::ComPtr;

std::wstring widened(std::string_view text) {
    return toPath(text).wstring();
}

void suggest(IFileDialog& dialog, const fs::path& start, bool takesName) {
    std::error_code error;
    const fs::path path = fs::absolute(start, error).lexically_normal();
    const bool namesFile = path.has_filename() && !fs::is_directory(path, error);
    ComPtr<IShellItem> folder;
    if (SUCCEEDED(SHCreateItemFromParsingName((namesFile ? path.parent_path() : path).c_str(), nullptr,
                                              IID_PPV_ARGS(&folder)))) {
        dialog.SetFolder(folder.Get());
    }
    if (namesFile && takesName) {
        dialog.SetFileName(path.filename().c_str());
    }
}

/// Nothing if the user cancels.
std::optional<fs::path> askForPath(const FileRequest& request, const fs::path& start, HWND owner) {
    const bool saves = request.goal == FileRequest::Goal::NewFile;
    ComPtr<IFileDialog> dialog;
    if (FAILED(CoCreateInstance(saves ? CLSID_FileSaveDialog : CLSID_FileOpenDialog, nullptr,
                                CLSCTX_INPROC_SERVER, IID_PPV_ARGS(&dialog)))) {
        return std::nullopt;
    }
    // The chooser asks before it replaces, as it alone knows all the files that one name stands for.
    FILEOPENDIALOGOPTIONS options = FOS_FORCEFILESYSTEM | FOS_NOCHANGEDIR | FOS_PATHMUSTEXIST;
    if (!saves) {
        options |= FOS_FILEMUSTEXIST;
    }
    if (request.goal == FileRequest::Goal::Folder) {
        options |= FOS_PICKFOLDERS;
    }
    dialog->SetOptions(options);
    dialog->SetTitle(widened(request.title).c_str());
    const std::wstring patterns = widened(fmt::format("*{}", fmt::join(request.extensions, ";*")));
    const COMDLG_FILTERSPEC filters[] = {{patterns.c_str(), patterns.c_str()}, {L"All files", L"*.*"}};
    if (!request.extensions.empty()) {
        dialog->SetFileTypes(saves ? 1 : 2, filters);
    }
    if (!start.empty()) {
        suggest(*dialog.Get(), start, saves);
    }
    ComPtr<IShellItem> item;
    wchar_t* name = nullptr;
    if (FAILED(dialog->Show(owner)) || FAILED(dialog->GetResult(&item)) ||
        FAILED(item->GetDisplayName(SIGDN_FILESYSPATH, &name))) {
        return std::nullopt;
    }
    const std::unique_ptr<wchar_t, decltype(&CoTaskMemFree)> owned(name, CoTaskMemFree);
    return fs::path(name);
}

} // namespace

void answerWithSystemDialog(FileChooser& chooser) {
    [[maybe_unused]] static const HRESULT started = CoInitializeEx(nullptr, COINIT_APARTMENTTHREADED);
    const HWND owner = GetActiveWindow();
    const FileRequest request = chooser.request().value();
    for (std::optional<fs::path> path = request.start; (path = askForPath(request, *path, owner));) {
        std::string message = chooser.choose(*path);
        if (chooser.isAskingToReplace() && !message.empty()) {
            if (MessageBoxW(owner, widened(message).c_str(), L"shadelab",
                            MB_YESNO | MB_ICONWARNING | MB_DEFBUTTON2) != IDYES) {
                chooser.cancelReplacing();
                continue;
            }
            message = chooser.choose(*path);
        }
        if (message.empty()) {
            return;
        }
        MessageBoxW(owner, widened(message).c_str(), L"shadelab", MB_OK | MB_ICONERROR);
    }
    chooser.close();
}

} // namespace shadelab
