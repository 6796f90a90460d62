#include "base/files.h"

#include "base/error.h"
#include "base/storage/input_record.h"
#include "base/storage/zip_path.h"
#include "base/text.h"
#include "base/unicode.h"

#include <algorithm>
#include <cerrno>

#if defined(__APPLE__)
#include <mach-o/dyld.h>
#elif defined(_WIN32)
#include <windows.h>
#endif

namespace shadelab {
namespace {

std::string lastSystemError() {
    return toLower(std::generic_category().message(errno));
}

} // namespace

fs::path toPath(std::string_view utf8) {
#if defined(_WIN32)
    const std::string valid = toUtf8(utf8); // A name in a model may be in any encoding.
    return {std::u8string(valid.begin(), valid.end())};
#else
    return {utf8};
#endif
}

std::string toString(const fs::path& path) {
    const std::u8string text = path.generic_u8string();
    return {text.begin(), text.end()};
}

fs::path tidied(const fs::path& path) {
    std::error_code error;
    return fs::equivalent(path, path.lexically_normal(), error) ? path.lexically_normal() : path;
}

std::string pathFrom(const fs::path& folder, const fs::path& path) {
    // The file's own name is kept even if it is a link: its neighbours are looked for beside that name.
    std::error_code error;
    const fs::path absolute = fs::absolute(path, error);
    const fs::path parent = fs::proximate(absolute.parent_path(), fs::absolute(folder / ".", error), error);
    return toString((parent / absolute.filename()).lexically_normal());
}

std::string lowerExtension(const fs::path& path) {
    return toLower(toString(path.extension()));
}

bool fileExists(const fs::path& path) {
    std::error_code error;
    return archiveHolding(path) ? isInArchive(path) || !filesInArchiveFolder(path).empty()
                                : fs::exists(path, error);
}

std::vector<fs::path> filesIn(const fs::path& folder) {
    std::vector<fs::path> files =
        archiveHolding(folder) ? filesInArchiveFolder(folder) : std::vector<fs::path>();
    std::error_code error;
    for (fs::directory_iterator entry(folder, error); !error && entry != fs::directory_iterator();
         entry.increment(error)) {
        if (std::error_code ignored; entry->is_regular_file(ignored)) {
            files.push_back(entry->path());
        }
    }
    std::sort(files.begin(), files.end());
    return files;
}

void requireRegularFile(const fs::path& path) {
    if (archiveHolding(path) && isInArchive(path)) {
        return;
    }
    std::error_code error;
    switch (fs::status(path, error).type()) {
        case fs::file_type::regular: return;
        case fs::file_type::not_found: throw InputError("{}: no such file; check the path", toString(path));
        case fs::file_type::directory:
            throw InputError("{}: this is a folder; name a file in it", toString(path));
        case fs::file_type::none:
            throw InputError("{}: cannot read it: {}", toString(path), toLower(error.message()));
        default: throw InputError("{}: this is a device or a pipe; name an ordinary file", toString(path));
    }
}

InputFile::InputFile(const fs::path& path, uint64_t mostBytes, FileRole role) : path_(path) {
    requireRegularFile(path);
    noteInput(path, role);
    stream_.open(path, std::ios::binary);
    std::error_code error;
    bytesLeft_ = fs::file_size(path, error);
    if (!stream_ || error) {
        throw InputError("{}: cannot read it: {}", toString(path), lastSystemError());
    }
    if (bytesLeft_ > mostBytes) {
        throw InputError("{}: the file is too large, at {} MiB; the limit is {} MiB", toString(path),
                         bytesLeft_ >> 20, mostBytes >> 20);
    }
}

void InputFile::read(uint64_t count, std::string& bytes) {
    const size_t start = bytes.size();
    count = std::min(count, bytesLeft_);
    bytes.resize(start + count);
    stream_.read(bytes.data() + start, static_cast<std::streamsize>(count));
    if (stream_.bad()) {
        throw InputError("{}: cannot read it: {}", toString(path_), lastSystemError());
    }
    bytes.resize(start + static_cast<size_t>(stream_.gcount()));
    bytesLeft_ = stream_.eof() ? 0 : bytesLeft_ - count;
}

std::string readFile(const fs::path& path, uint64_t mostBytes, FileRole role) {
    if (archiveHolding(path)) {
        return readFromArchive(path, mostBytes);
    }
    std::string bytes;
    InputFile(path, mostBytes, role).read(mostBytes, bytes);
    return bytes;
}

FileStamp stampOf(const fs::path& path) {
#ifdef _WIN32
    // MinGW's own times have only whole seconds.
    WIN32_FILE_ATTRIBUTE_DATA file{};
    GetFileAttributesExW(path.c_str(), GetFileExInfoStandard, &file);
    return {int64_t{file.ftLastWriteTime.dwHighDateTime} << 32 | file.ftLastWriteTime.dwLowDateTime,
            uint64_t{file.nFileSizeHigh} << 32 | file.nFileSizeLow};
#else
    std::error_code error;
    return {static_cast<int64_t>(fs::last_write_time(path, error).time_since_epoch().count()),
            fs::file_size(path, error)};
#endif
}

fs::path executablePath() {
    std::error_code error;
#if defined(__APPLE__)
    std::string name(4096, '\0');
    auto size = static_cast<uint32_t>(name.size());
    _NSGetExecutablePath(name.data(), &size);
    return fs::canonical(name.c_str(), error);
#elif defined(_WIN32)
    std::wstring name(32768, L'\0');
    GetModuleFileNameW(nullptr, name.data(), static_cast<DWORD>(name.size()));
    return fs::canonical(name.c_str(), error);
#else
    return fs::canonical("/proc/self/exe", error);
#endif
}

} // namespace shadelab
