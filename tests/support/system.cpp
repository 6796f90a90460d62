#include "tests/support/system.h"

#include "base/system.h"
#include "tests/support/desktop.h"

#include <cstdlib>
#include <gtest/gtest.h>

#ifdef _WIN32
#include <GLFW/glfw3.h>
#else
#include <csignal>
#include <sys/wait.h>
#include <unistd.h>
#endif

namespace shadelab::test {

std::string programUnderTest() {
    const std::string other = environmentVariable("SHADELAB_PROGRAM");
    return other.empty() ? SHADELAB_PROGRAM : other;
}

#ifdef _WIN32

void setVariable(const char* name, const char* value) {
    _putenv_s(name, value);
}

std::unique_ptr<gl::Context> createTestContext() {
    glfwInit();
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 4);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 1);
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
    glfwMakeContextCurrent(glfwCreateWindow(1, 1, "", nullptr, nullptr));
    gl::loadFunctions(glfwGetProcAddress);
    return std::make_unique<gl::Context>();
}

int runInShell(const std::string& /*command*/) {
    [] { GTEST_SKIP() << "it needs a Unix shell"; }();
    // GoogleTest ends a test at this exception, and takes it for no failure.
    throw testing::AssertionException({testing::TestPartResult::kSkip, "", 0, ""});
}

Process::Process(const std::string& command) : id_(runInShell(command)) {}

Process::~Process() = default;

int Process::wait() {
    return id_;
}

#else

void setVariable(const char* name, const char* value) {
    *value == 0 ? unsetenv(name) : setenv(name, value, 1);
}

std::unique_ptr<gl::Context> createTestContext() {
    return gl::createHeadlessContext();
}

int runInShell(const std::string& command) {
    const int status = std::system(command.c_str());
    return WEXITSTATUS(status);
}

Process::Process(const std::string& command) : id_(fork()) {
    if (id_ == 0) {
        execl("/bin/sh", "sh", "-c", command.c_str(), nullptr);
        _exit(127);
    }
}

Process::~Process() {
    if (id_ > 0) {
        kill(id_, SIGTERM);
        waitpid(id_, nullptr, 0);
    }
}

int Process::wait() {
    int status = 0;
    waitUntil("the process to end", [&] { return waitpid(id_, &status, WNOHANG) == id_; });
    id_ = 0;
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

#endif

} // namespace shadelab::test
