#include "glsl/parser.h"

namespace shadelab::glsl {

void Parser::statement() {
    const std::string_view word = peek().text;
    if (word == "{") {
        block();
    } else if (accept("if")) {
        ifStatement();
    } else if (word == "for" || word == "while") {
        inScope([&] { forStatement(); });
    } else if (accept("do")) {
        doStatement();
    } else if (accept("switch")) {
        inScope([&] { switchStatement(); });
    } else if (word == "return" || word == "break" || word == "continue") {
        jumpStatement();
    } else if (accept("else")) {
        throw InputError("this else has no if");
    } else {
        plainStatement();
    }
}

void Parser::plainStatement() {
    if (startsDeclaration()) {
        declaration(false);
    } else if (!accept(";")) {
        expression();
        expect(";");
    }
}

void Parser::block() {
    expect("{");
    inScope([&] {
        while (!accept("}")) {
            statement();
        }
    });
}

void Parser::ifStatement() {
    expect("(");
    const Ref holds = condition();
    expect(")");
    const auto side = [&] { inScope([&] { statement(); }); };
    branch(holds, side, [&] {
        if (accept("else")) {
            side();
        }
    });
}

void Parser::skipTo(std::string_view end) {
    for (int depth = 0; depth > 0 || !accept(end);) {
        const std::string_view text = take().text;
        depth += text == "(" ? 1 : text == ")" ? -1 : 0;
        if (depth < 0 || text == "{" || text == ";") {
            throw InputError("expected '{}' before '{}'", end, text);
        }
    }
}

/// And `while`, which is the same without a start and a step.
void Parser::forStatement() {
    const bool hasStep = take().text == "for";
    expect("(");
    if (hasStep) {
        plainStatement();
    }
    const size_t test = position_;
    skipTo(hasStep ? ";" : ")");
    const size_t step = position_;
    if (hasStep) {
        skipTo(")");
    }
    const size_t body = position_;
    size_t end = body;
    const auto goesOn = [&] {
        position_ = test;
        const Ref holds = peek().text == ";" ? Builder::kTrue : condition();
        expect(hasStep ? ";" : ")");
        position_ = body;
        return holds;
    };
    loop(goesOn, [&] {
        end = std::exchange(position_, step);
        if (hasStep && !accept(")")) {
            expression();
            expect(")");
        }
    });
    position_ = end;
}

void Parser::doStatement() {
    const size_t body = position_;
    size_t end = body;
    Ref holds = Builder::kTrue;
    const auto goesOn = [&] {
        position_ = body;
        return holds;
    };
    loop(goesOn, [&] {
        expect("while");
        expect("(");
        holds = condition();
        expect(")");
        expect(";");
        end = position_;
    });
    position_ = end;
}

void Parser::loop(const std::function<Ref()>& goesOn, const std::function<void()>& step) {
    JumpTarget exits;
    JumpTarget* const outerBreaks = std::exchange(call_.breaks, &exits);
    JumpTarget* const outerContinues = call_.continues;
    const Ref before = flow_.isReached;
    const size_t returnsBefore = call_.returns.jumpCount;
    const auto leavings = [&] { return exits.jumpCount + call_.returns.jumpCount; };
    int openPasses = 0;
    // Even a body that never runs is read once, to find its end and its errors.
    for (bool isFirst = true;; isFirst = false) {
        spend(50 + flow_.slots.size());
        const size_t leavingsBefore = leavings();
        const Ref atStart = flow_.isReached;
        exits.takeFrom(make_, flow_, make_.negation(goesOn()));
        if (openPasses == kMostOpenPasses) {
            flow_.slots[0] = Builder::kTrue;
            exits.takeFrom(make_, flow_);
        }
        if (flow_.isDead() && !isFirst) {
            break;
        }
        JumpTarget continues;
        call_.continues = &continues;
        inScope([&] { statement(); });
        call_.continues = outerContinues;
        flow_.join(make_, continues.arrived);
        if (leavings() == leavingsBefore) {
            flow_.isReached = atStart;
        } else if (!flow_.isDead()) {
            ++openPasses;
            hasOpenLoop_ = true;
        }
        step();
    }
    flow_.join(make_, exits.arrived);
    flow_.isReached = call_.returns.jumpCount == returnsBefore ? before : flow_.isReached;
    call_.breaks = outerBreaks;
}

void Parser::switchStatement() {
    expect("(");
    const Ref chosen = converted(expression(), kInt).parts[0];
    expect(")");
    expect("{");
    const Ref before = flow_.isReached;
    const auto leavings = [&] {
        return call_.returns.jumpCount + (call_.continues != nullptr ? call_.continues->jumpCount : 0);
    };
    const size_t leavingsBefore = leavings();
    Flow unmatched = flow_;
    flow_.isReached = Builder::kFalse;
    JumpTarget exits;
    JumpTarget* const outerBreaks = std::exchange(call_.breaks, &exits);
    for (bool hasDefault = false; !accept("}");) {
        if (peek().text != "case" && peek().text != "default") {
            statement();
            continue;
        }
        const bool isDefault = take().text == "default";
        if (std::exchange(hasDefault, isDefault)) {
            throw InputError("default must come after every case");
        }
        const Ref matches =
            isDefault ? Builder::kTrue : make_(Op::Equal, chosen, converted(conditional(), kInt).parts[0]);
        expect(":");
        spend(flow_.slots.size());
        JumpTarget label;
        label.takeFrom(make_, unmatched, matches);
        flow_.join(make_, label.arrived);
    }
    flow_.join(make_, unmatched);
    flow_.join(make_, exits.arrived);
    flow_.isReached = leavings() == leavingsBefore ? before : flow_.isReached;
    call_.breaks = outerBreaks;
}

void Parser::jumpStatement() {
    const std::string_view word = take().text;
    JumpTarget* target = word == "return" ? &call_.returns : word == "break" ? call_.breaks : call_.continues;
    if (target == nullptr) {
        throw InputError("this {} is in no loop", word);
    }
    if (word == "return") {
        const Value returned = peek().text == ";" ? Value() : expression();
        assign(call_.result, returned);
    }
    expect(";");
    spend(flow_.slots.size());
    target->takeFrom(make_, flow_);
}

} // namespace shadelab::glsl
