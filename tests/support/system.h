#pragma once

#include "gl/context.h"

#include <memory>
#include <string>

// What the tests need of the system. On Windows, a test that needs a shell is skipped. scripts/check-windows
// runs those on Linux instead, with the Windows program in the place of the Linux one.

namespace shadelab::test {

/// The built shadelab, or else the one that $SHADELAB_PROGRAM names.
std::string programUnderTest();

void setVariable(const char* name, const char* value);
std::unique_ptr<gl::Context> createTestContext();

/// Returns its exit status.
int runInShell(const std::string& command);

/// A shell command that runs until this is destroyed.
class Process {
public:
    explicit Process(const std::string& command);
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;
    ~Process();

    /// Waits for it to end by itself, and returns its exit status: -1 if a signal ended it.
    int wait();

private:
    int id_ = 0;
};

} // namespace shadelab::test
