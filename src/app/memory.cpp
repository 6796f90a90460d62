#include "app/memory.h"

#include <cstdlib>
#include <fstream>
#include <string>

#ifdef _WIN32

#include <windows.h>
// It needs windows.h first.
#include <psapi.h>

std::optional<int64_t> shadelab::residentMemory() {
    PROCESS_MEMORY_COUNTERS counters{};
    GetProcessMemoryInfo(GetCurrentProcess(), &counters, sizeof(counters));
    return counters.WorkingSetSize;
}

#else

std::optional<int64_t> shadelab::residentMemory() {
    std::ifstream status("/proc/self/status");
    for (std::string word; status >> word;) {
        if (int64_t kibibytes = 0; word == "VmRSS:" && status >> kibibytes) {
            return kibibytes * 1024;
        }
    }
    return std::nullopt;
}

#endif

// The sanitizers bring an allocator of their own.
#if defined(__GLIBC__) && !defined(SHADELAB_SANITIZED)

#include <malloc.h>
#include <new>
#include <sys/mman.h>
#include <unistd.h>

namespace {

constexpr size_t kLargePage = 2 << 20;
/// From this size a block is mapped by itself, and goes back to the system when it is freed. It is the
/// most that glibc allows, and llvmpipe's buffers for each draw lie below it.
constexpr int kMappedFrom = 32 << 20;
constexpr int kHeapBytes = 192 << 20;

void askForLargePages(char* begin, const char* end) {
    begin += -reinterpret_cast<uintptr_t>(begin) % kLargePage;
    if (begin < end) {
        madvise(begin, (end - begin) / kLargePage * kLargePage, MADV_HUGEPAGE);
    }
}

} // namespace

void shadelab::tuneAllocator() {
    mallopt(M_ARENA_MAX, 1); // What the loading thread frees can then serve the drawing one.
    mallopt(M_MMAP_THRESHOLD, kMappedFrom);
    mallopt(M_TRIM_THRESHOLD, 2 * kHeapBytes);
    mallopt(M_TOP_PAD, kHeapBytes);

    // The heap's next growth takes all that padding, as addresses only.
    char* const end = static_cast<char*>(sbrk(0));
    void* volatile block = std::malloc(kLargePage);
    std::free(block);
    askForLargePages(end, static_cast<char*>(sbrk(0)));
    mallopt(M_TOP_PAD, kLargePage);
}

void* operator new(std::size_t size) {
    // Such a block cannot use the heap's free pages, which would add to the peak. For a smaller one, fetching
    // them back would cost more time than they are worth.
    if (size >= kHeapBytes / 2) {
        malloc_trim(0);
    }
    auto* memory = static_cast<char*>(std::malloc(size > 0 ? size : 1));
    if (memory == nullptr) {
        throw std::bad_alloc();
    }
    if (size >= kMappedFrom) {
        askForLargePages(memory, memory + size);
    }
    return memory;
}

void operator delete(void* memory) noexcept {
    std::free(memory);
}

void operator delete(void* memory, std::size_t /*size*/) noexcept {
    std::free(memory);
}

#else

void shadelab::tuneAllocator() {}

#endif
