#include "base/files.h"

#include "base/error.h"
#include "base/text.h"

#include <cerrno>
#include <cstdio>
#include <fstream>
#include <random>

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

/// Creates an empty file in one atomic step; false if the name is taken.
bool claimName(const fs::path& path) {

#if defined(_WIN32)
    std::FILE* file = _wfopen(path.c_str(), L"wbx");
#else
    std::FILE* file = std::fopen(path.c_str(), "wbx");
#endif

    if (file != nullptr) {
        std::fclose(file);
        return true;
    }
    if (errno != EEXIST) {
        throw InputError("{}: cannot write it: {}; choose another folder", toString(path), lastSystemError());
    }
    return false;
}

void requireWritableName(const fs::path& path) {
    std::error_code error;
    if (path.has_parent_path() && !fs::is_directory(path.parent_path(), error)) {
        throw InputError("{}: the folder {} does not exist; create it first", toString(path),
                         toString(path.parent_path()));
    }
    if (fs::exists(path, error) && !fs::is_regular_file(path, error)) {
        throw InputError("{}: this is a folder or a device; name a file to write", toString(path));
    }
}

} // namespace

fs::path toPath(std::string_view utf8) {
#if defined(_WIN32)
    return {std::u8string(utf8.begin(), utf8.end())};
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
    const std::u8string text =
        (fs::proximate(absolute.parent_path(), fs::absolute(folder / ".", error), error) /
         absolute.filename())
            .lexically_normal()
            .generic_u8string();
    return {text.begin(), text.end()};
}

std::string lowerExtension(const fs::path& path) {
    return toLower(toString(path.extension()));
}

void requireRegularFile(const fs::path& path) {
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

InputFile::InputFile(const fs::path& path, uint64_t mostBytes) : path_(path) {
    requireRegularFile(path);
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

std::string readFile(const fs::path& path, uint64_t mostBytes) {
    std::string bytes;
    InputFile(path, mostBytes).read(mostBytes, bytes);
    return bytes;
}

void writeFile(const fs::path& path, std::string_view bytes) {
    requireWritableName(path);
    std::error_code error;
    const fs::path target = fs::is_symlink(path, error) ? fs::weakly_canonical(path, error) : path;
    const fs::path draft =
        target.parent_path() / fmt::format(".shadelab-{:08x}.part", std::random_device()());

    std::ofstream stream(draft, std::ios::binary);
    stream.write(bytes.data(), static_cast<std::streamsize>(bytes.size()));
    stream.close();
    if (stream.fail()) {
        error = std::error_code(errno, std::generic_category());
    } else {
        fs::rename(draft, target, error);
    }
    if (stream.fail() || error) {
        const std::string cause = toLower(error.message());
        fs::remove(draft, error);
        throw InputError("{}: cannot write it: {}; choose another place", toString(path), cause);
    }
}

fs::path writeNumberedFile(const fs::path& folder, std::string_view stem, std::string_view extension,
                           std::string_view bytes) {
    std::error_code error;
    fs::create_directories(folder, error); // A failure shows, with its cause, when the file is made.
    for (int number = 1;; ++number) {
        fs::path path = folder / toPath(fmt::format("{}-{:03}{}", stem, number, extension));
        if (!claimName(path)) {
            continue;
        }
        try {
            writeFile(path, bytes);
        } catch (const InputError&) {
            fs::remove(path, error);
            throw;
        }
        return path;
    }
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
