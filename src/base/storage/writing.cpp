// The writing half of base/files.h.

#include "base/error.h"
#include "base/files.h"
#include "base/storage/input_record.h"
#include "base/storage/new_file.h"
#include "base/text.h"

#include <random>

namespace shadelab {
namespace {

/// Renaming over a file asks only its folder, and the superuser can open anything, so both are checked here.
bool isReadOnly(const fs::path& path, fs::perms permissions) {
    constexpr fs::perms kAnyWrite = fs::perms::owner_write | fs::perms::group_write | fs::perms::others_write;
#ifdef _WIN32
    constexpr bool kAsksByOpening = false; // That also fails while another program has it open.
#else
    constexpr bool kAsksByOpening = true;
#endif
    return (permissions & kAnyWrite) == fs::perms::none ||
           (kAsksByOpening && !std::fstream(path, std::ios::in | std::ios::out | std::ios::binary));
}

/// Writes a temporary file beside the target, and then renames it to the target.
void writeAtomically(const fs::path& target, std::string_view bytes, std::optional<fs::perms> permissions) {
    const bool replaces = fs::exists(target);
    NewFile temporary(target.parent_path() / fmt::format(".shadelab-{:08x}.part", std::random_device()()),
                      replaces ? kOwnerOnly : permissions);
    if (replaces) {
        temporary.takeAccessOf(target);
    }
    temporary.write(bytes);
    temporary.replace(target);
}

[[noreturn]] void failToWrite(const fs::path& path, const std::system_error& failure) {
    if (failure.code() == std::errc::device_or_resource_busy) {
        throw InputError("{}: another program has this file open; close it there, or choose another name",
                         toString(path));
    }
    throw InputError("{}: cannot write it: {}; choose another place", toString(path),
                     toLower(failure.code().message()));
}

} // namespace

void requireWritable(const fs::path& path, FileRole role) {
    std::error_code error;
    if (path.has_parent_path() && !fs::is_directory(path.parent_path(), error)) {
        throw InputError("{}: its folder does not exist; make it first", toString(path));
    }
    const fs::file_status status = fs::status(path, error);
    if (!fs::exists(status)) {
        return;
    }
    if (!fs::is_regular_file(status)) {
        throw InputError("{}: this is a folder or a device; name a file to write", toString(path));
    }
    if (wouldOverwriteInput(path, role)) {
        throw InputError("{}: this file is an input, and is not written over; choose another name",
                         toString(path));
    }
    if (isReadOnly(path, status.permissions())) {
        throw InputError("{}: this file is read-only; choose another name, or make it writable",
                         toString(path));
    }
}

void writeFile(const fs::path& path, std::string_view bytes, FileRole role) {
    requireWritable(path, role);
    try {
        writeAtomically(fs::is_symlink(path) ? fs::weakly_canonical(path) : path, bytes,
                        role == FileRole::Private ? std::optional(kOwnerOnly) : std::nullopt);
    } catch (const std::system_error& failure) {
        failToWrite(path, failure);
    }
}

fs::path writeNumberedFile(const fs::path& folder, std::string_view stem, std::string_view extension,
                           std::string_view bytes, std::optional<fs::perms> permissions) {
    std::error_code error;
    fs::create_directories(folder, error); // A failure shows, with its cause, when the file is made.
    for (int number = 1;; ++number) {
        fs::path path = folder / toPath(fmt::format("{}-{:03}{}", stem, number, extension));
        try {
            NewFile claim(path, permissions); // It stays empty, so that no one sees a part of the content.
            claim.write({});
            writeAtomically(path, bytes, permissions);
            claim.keep();
            return path;
        } catch (const std::system_error& failure) {
            if (failure.code() != std::errc::file_exists) {
                failToWrite(path, failure);
            }
        }
    }
}

} // namespace shadelab
