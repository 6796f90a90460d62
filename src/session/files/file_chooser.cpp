#include "session/files/file_chooser.h"

#include "base/error.h"

#include <algorithm>

namespace shadelab {

void FileChooser::open(FileRequest request) {
    request_ = std::move(request);
    isNew_ = true;
    cancelReplacing();
}

std::string FileChooser::choose(fs::path path) {
    const FileRequest request = *request_;
    const bool isNewFile = request.goal == FileRequest::Goal::NewFile;
    if (isNewFile &&
        std::count(request.extensions.begin(), request.extensions.end(), lowerExtension(path)) == 0) {
        path += toPath(request.extensions.front());
    }
    path = path.lexically_normal();
    std::error_code error;
    if (!isNewFile && !fs::exists(path, error)) {
        return "There is nothing by that name.";
    }
    try {
        std::vector<fs::path> taken = request.files(path);
        if (request.check) {
            std::for_each(taken.begin(), taken.end(), request.check);
        }
        std::erase_if(taken, [&](const fs::path& file) { return !fs::exists(file, error); });
        if (isNewFile && !taken.empty() && std::exchange(toReplace_, path) != path) {
            const std::string name = toString(taken.front().filename());
            return taken.size() == 1
                       ? name + " exists. Replace it?"
                       : fmt::format("{} and {} more exist. Replace them?", name, taken.size() - 1);
        }
        request.accept(path);
    } catch (const InputError& failure) {
        cancelReplacing();
        return failure.what();
    }
    const bool isFolder = request.goal == FileRequest::Goal::Folder && path.has_filename();
    preferences_.noteFolder(isFolder ? path : path.parent_path());
    close();
    return "";
}

} // namespace shadelab
