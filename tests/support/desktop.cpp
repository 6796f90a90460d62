#include "tests/support/desktop.h"

#include "base/stopwatch.h"
#include "base/text.h"
#include "io/image/image_file.h"

#include <fmt/format.h>
#include <thread>

namespace shadelab::test {

using namespace std::chrono_literals;

void waitUntil(std::string_view what, const std::function<bool()>& condition) {
    for (const Stopwatch clock; !condition(); std::this_thread::sleep_for(20ms)) {
        if (clock.milliseconds() > 120'000) {
            throw std::runtime_error(fmt::format("gave up waiting for {}", what));
        }
    }
}

Desktop::Desktop(const Folder& folder, const std::string& arguments, const std::string& variables,
                 std::string_view ready)
    : folder_(folder),
      server_(fmt::format("exec Xvfb -displayfd 1 -noreset -screen 0 1400x900x24 >'{}' 2>/dev/null",
                          folder.write(".display", ""))) {
    waitUntil("Xvfb", [&] { return folder.read(".display").ends_with('\n'); });
    display_ = fmt::format("DISPLAY=:{}", trim(folder.read(".display")));
    viewer_.emplace(fmt::format(
        "cd '{0}' && {1} XDG_CONFIG_HOME='{0}/.config' exec '{2}' --log-frames {3} >'{4}' 2>'{5}'",
        folder / ".", display_ + " " + variables, programUnderTest(), arguments, folder.write(".saved", ""),
        folder.write(".log", "")));
    waitUntil("the first picture", [&] { return count(ready) > 0; });
    xdotool("mousemove 300 300");
    settle();
}

std::string Desktop::xdotool(const std::string& arguments) const {
    return folder_.run(fmt::format("{} xdotool {}", display_, arguments)).out;
}

void Desktop::click(int x, int y) const {
    xdotool(fmt::format("mousemove {} {} click 1", x, y));
    settle();
}

void Desktop::press(const std::string& keys) const {
    xdotool("key " + keys);
    settle();
}

void Desktop::type(const std::string& text) const {
    xdotool(fmt::format("type '{}'", text));
    settle();
}

std::string Desktop::title() const {
    return std::string(trim(xdotool("search --name shadelab getwindowname")));
}

void Desktop::waitForTitle(const std::string& name) const {
    waitUntil("the title " + name, [&] { return title() == name + " - shadelab"; });
    settle();
}

void Desktop::drag(ivec2 from, ivec2 to, int button) const {
    xdotool(fmt::format("mousemove {0} {1} mousedown {4} mousemove {2} {3} mouseup {4}", from.x, from.y, to.x,
                        to.y, button));
    settle();
}

std::string Desktop::screenshot(const std::string& key) const {
    const size_t before = folder_.read(".saved").size();
    xdotool("key " + key);
    waitUntil("a screenshot", [&] { return folder_.read(".saved").substr(before).ends_with('\n'); });
    return folder_ / trim(folder_.read(".saved").substr(before));
}

Image Desktop::picture() const {
    return readImage(screenshot());
}

size_t Desktop::count(std::string_view words) const {
    const std::string log = folder_.read(".log");
    size_t found = 0;
    for (size_t at = log.find(words); at != std::string::npos; at = log.find(words, at + 1)) {
        ++found;
    }
    return found;
}

void Desktop::settle() const {
    waitUntil("the viewer to rest", [&] {
        const size_t before = count("frame:");
        std::this_thread::sleep_for(600ms);
        return count("frame:") == before;
    });
}

int Desktop::quit() {
    xdotool("key ctrl+q");
    return viewer_->wait();
}

} // namespace shadelab::test
