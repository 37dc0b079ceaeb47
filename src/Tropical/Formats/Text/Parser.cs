using Tropical.Execution;
using Tropical.Fields;
using Tropical.Numbers;
using Tropical.Polynomials;

namespace Tropical.Formats;

/// <summary>
/// Reads polynomials by recursive descent. Factors multiply in the order written, and nothing is
/// ever evaluated as code.
/// </summary>
internal sealed class Parser<T>
{
    private readonly CoefficientField<T> field;
    private readonly IReadOnlyDictionary<string, int> variables;
    private readonly Lexer lexer;
    private readonly Expander<T> expander;
    private readonly string text;
    private readonly Separators separators;
    private readonly bool linesSeparate;
    private readonly bool hasOtherMarks;
    private readonly int listDepth;
    private Token token;
    private int depth;

    // The latest one in an exponent.
    private Token slash;

    public Parser(
        Expander<T> expander,
        IReadOnlyDictionary<string, int> variables,
        VariableNames names,
        string text,
        Separators separators
    )
    {
        (this.expander, this.variables, field) = (expander, variables, expander.Field);
        (this.text, this.separators) = (text, separators);
        bool mayBeAList = text.AsSpan().ContainsAny(",;([{");
        (listDepth, bool hasMarks, hasOtherMarks) = mayBeAList
            ? Survey(new Lexer(text, names, field.IsRounded))
            : default;
        linesSeparate = separators == Separators.Any && !hasMarks;
        lexer = new Lexer(text, names, field.IsRounded);
        token = lexer.Next();
    }

    private bool StartsFactor =>
        token.Kind is TokenKind.Number or TokenKind.Decimal or TokenKind.Name or TokenKind.Open or TokenKind.BigO;

    private bool AtLineStart => token.StartsLine && depth == 0;

    private bool AtColumnStart => token.StartsColumn && depth == 0;

    public List<Polynomial<T>> ReadAll()
    {
        var polynomials = new List<Polynomial<T>>();
        var open = listDepth > 0 ? Advance() : default;
        while (token.Kind is not (TokenKind.End or TokenKind.Close))
        {
            var f = Sum();
            if (token.Kind == TokenKind.Equals)
            {
                Advance();
                f = new TermSum<T>(field).Add(f).Add(Sum(), negated: true).ToPolynomial();
            }

            polynomials.Add(f);
            if (token.Kind == TokenKind.Equals)
            {
                throw lexer.Error(token.Position, "an equation has one '='");
            }

            if (token.Text == "," && DigitCommas.MayBeInANumber(text, token.Position, separators, hasOtherMarks))
            {
                throw lexer.Error(
                    token.Position,
                    "a comma between digits is ambiguous: write a number as 1024 or 1/2, and put a space after a comma that separates polynomials"
                );
            }

            Accept(TokenKind.Separator);
        }

        if (listDepth > 0)
        {
            Close(open);
            Accept(TokenKind.Separator);
        }

        return token.Kind == TokenKind.End
            ? polynomials
            : throw lexer.Error(token.Position, $"'{token.Text}' closes no bracket");
    }

    // Finds whether one pair of brackets encloses the whole text; whether commas or semicolons stand between
    // polynomials; and whether any of them is a semicolon or has a space after it.
    private (int ListDepth, bool HasMarks, bool HasOtherMarks) Survey(Lexer lexer)
    {
        var token = lexer.Next();
        bool enclosed = token.Kind == TokenKind.Open,
            closed = false,
            hasMarks = false,
            hasOthers = false,
            afterSeparator = false,
            round = token.Text == "(";
        for (int depth = 0; token.Kind != TokenKind.End; token = lexer.Next())
        {
            Job.PollCurrent();
            enclosed &= !closed || token.Kind == TokenKind.Separator;
            hasMarks |= afterSeparator && token.Kind is not (TokenKind.Close or TokenKind.Separator);
            afterSeparator = token.Kind == TokenKind.Separator;
            hasOthers |=
                afterSeparator && !(enclosed && closed) && text.AsSpan(token.Position) is [';', ..] or [_, ' ', ..];
            round &= !(afterSeparator && depth == 1);
            depth +=
                token.Kind == TokenKind.Open ? 1
                : token.Kind == TokenKind.Close ? -1
                : 0;
            closed |= depth == 0;
        }

        return (enclosed && !round ? 1 : 0, hasMarks, hasOthers);
    }

    private static bool IsHuge(Rational exponent) =>
        exponent.Numerator.BitLength >= 64 || exponent.Denominator.BitLength >= 64;

    private Polynomial<T> Sum()
    {
        var first = Product();
        if (token.Kind is not (TokenKind.Plus or TokenKind.Minus))
        {
            return first;
        }

        var sum = new TermSum<T>(field).Add(first);
        while (token.Kind is TokenKind.Plus or TokenKind.Minus)
        {
            if (linesSeparate && AtLineStart && token.Kind == TokenKind.Minus)
            {
                throw lexer.Error(
                    token.Position,
                    "a line that starts with '-' is ambiguous: it may continue the polynomial above or start another; separate polynomials with commas, or put this one in brackets"
                );
            }

            // In a row of a table, the next polynomial may start with its sign.
            bool isAttached = text.AsSpan(token.Position + 1) is [not (' ' or '\t'), ..];
            if (separators == Separators.Any && AtColumnStart && token.Kind == TokenKind.Minus && isAttached)
            {
                throw WideGap();
            }

            sum.Add(Product());
        }

        return sum.ToPolynomial();
    }

    private Polynomial<T> Product()
    {
        var product = Signed();
        for (Polynomial<T>? divisor = null; ;)
        {
            var next = token;
            if (Accept(TokenKind.Times))
            {
                divisor = null;
                product = Times(product, Signed(), next);
            }
            else if (Accept(TokenKind.Divide))
            {
                divisor = Signed();
                product = Times(product, Reciprocal(divisor, next), next);
            }
            else if (!StartsFactor || (AtLineStart && linesSeparate))
            {
                return product;
            }
            else
            {
                if (AtLineStart || next.Kind is TokenKind.Number or TokenKind.Decimal)
                {
                    throw lexer.Error(next.Position, "an operator or a separator is missing here");
                }

                var factor = AtColumnStart ? throw WideGap() : Power();
                product =
                    divisor is not null && (factor.Degree == 0 || divisor.Degree > 0)
                        ? throw lexer.Error(next.Position, "a/b c is ambiguous: write (a/b)*c or a/(b*c)")
                        : Times(product, factor, next);
            }
        }
    }

    private Polynomial<T> Times(Polynomial<T> left, Polynomial<T> right, Token mark) =>
        At(mark, (expander, left, right), static given => given.expander.Multiply(given.left, given.right));

    private Polynomial<T> Reciprocal(Polynomial<T> divisor, Token mark) =>
        At(mark, () => expander.Reciprocal(divisor, "only constants can divide"));

    private Polynomial<T> Signed()
    {
        bool negative = Sign();
        var f = Power();
        return negative ? f.Map(field.Negate) : f;
    }

    private bool Sign()
    {
        bool negative = false;
        while (token.Kind is TokenKind.Plus or TokenKind.Minus)
        {
            negative ^= Advance().Kind == TokenKind.Minus;
        }

        return negative;
    }

    private Polynomial<T> Power()
    {
        var first = token;
        var f = Atom();
        return first.Exponent.Length == 0 && token.Kind != TokenKind.Power ? f : Raised(f, first);
    }

    private Polynomial<T> Raised(Polynomial<T> f, Token first)
    {
        var mark = first.Exponent.Length > 0 ? first : Advance();
        var exponent = mark.Exponent.Length > 0 ? At(mark, () => Rational.Parse(mark.Exponent)) : Exponent();
        return token.Kind == TokenKind.Power
            ? throw lexer.Error(token.Position, "a power of a power is ambiguous: add brackets")
            : At(exponent.Denominator.IsOne ? mark : slash, () => expander.Power(f, exponent));
    }

    // Exponents are rational whatever the field, so they have a small grammar of their own.
    private Rational Exponent()
    {
        Integer sign = Sign() ? -1 : 1;
        var first = Advance();
        if (first.Kind != TokenKind.Open)
        {
            return first.Kind == TokenKind.Number
                ? sign * Integer.Parse(first.Text)
                : throw lexer.Error(first.Position, "an exponent must be an integer");
        }

        Descend(first);
        Rational sum = 0;
        do
        {
            var product = ExponentFactor();
            while (!IsHuge(product) && token.Kind is TokenKind.Times or TokenKind.Divide)
            {
                var (mark, factor) = (Advance(), ExponentFactor());
                slash = mark.Kind == TokenKind.Divide ? mark : slash;
                product =
                    mark.Kind == TokenKind.Times ? product * factor
                    : factor.IsZero ? throw lexer.Error(mark.Position, "division by zero in an exponent")
                    : product / factor;
            }

            sum += !IsHuge(product) && sum.Denominator.BitLength < 64 ? product : throw TooLarge(first);
        } while (token.Kind is TokenKind.Plus or TokenKind.Minus);
        if (token.Kind is not (TokenKind.Close or TokenKind.End))
        {
            throw lexer.Error(token.Position, "an exponent must be an integer");
        }

        Close(first);
        depth--;
        return sign * sum;
    }

    private Rational ExponentFactor()
    {
        Integer sign = Sign() ? -1 : 1;
        var value = Exponent();
        var mark = token;
        var exponent =
            !Accept(TokenKind.Power) ? 1
            : mark.Exponent.Length > 0 ? At(mark, () => Rational.Parse(mark.Exponent))
            : Exponent();
        return exponent.Sign < 0 || !exponent.Denominator.IsOne
                ? throw lexer.Error(mark.Position, "an exponent must be an integer")
            : exponent > 64 || value.Numerator.BitLength > 64 ? throw TooLarge(mark)
            : sign * new RationalField().Power(value, exponent.Numerator);
    }

    private Polynomial<T> Atom()
    {
        var first = Advance();
        switch (first.Kind)
        {
            case TokenKind.Number:
                return Whole(first.Text, first);
            case TokenKind.Decimal:
                string[] parts = first.Text.Split('e');
                var ten = Whole("10", first);
                return Times(
                    Whole(parts[0], first),
                    At(first, () => expander.Power(ten, Rational.Parse(parts[1]))),
                    first
                );
            case TokenKind.Name:
                return variables.TryGetValue(first.Text, out int variable)
                    ? expander.Variable(variable)
                    : expander.Constant(field.Symbols[first.Text]);
            case TokenKind.BigO:
                return BigO(Atom(), first);
            case TokenKind.Open:
                Descend(first);
                var inner = Sum();
                Close(first);
                depth--;
                return inner;
            default:
                throw lexer.Error(
                    first.Position,
                    first.Kind == TokenKind.End
                        ? "the text ends where a number, a variable or a bracket should follow"
                        : "a number, a variable or a bracket should stand here"
                );
        }
    }

    private Polynomial<T> Whole(string digits, Token at) =>
        digits.Length > Limits.CoefficientBits / 3.33
            ? throw new LimitException(
                lexer.Locate(at.Position, $"the number passes the limit of {Limits.CoefficientBits} bits")
            )
            : expander.Constant(field.FromInteger(Integer.Parse(digits)));

    private Polynomial<T> BigO(Polynomial<T> size, Token mark) =>
        At(mark, () =>
            expander.Constant(field.BigO(expander.Divisor(size, "O(...) takes a power of the uniformizer")))
        );

    private InputException WideGap() =>
        lexer.Error(
            token.Position,
            "a tab or a wide gap is ambiguous: put a comma between two polynomials, and at most a space within one"
        );

    private LimitException TooLarge(Token at) =>
        new(lexer.Locate(at.Position, $"the exponent is above the limit of {Limits.Degree}"));

    private void Descend(Token open)
    {
        if (++depth > Limits.Nesting)
        {
            throw new LimitException(
                lexer.Locate(open.Position, $"brackets nest deeper than the limit of {Limits.Nesting}")
            );
        }
    }

    private void Close(Token open)
    {
        string expected =
            open.Text == "(" ? ")"
            : open.Text == "[" ? "]"
            : "}";
        if (token.Text != expected)
        {
            throw lexer.Error(
                token.Position,
                $"expected '{expected}' to close the '{open.Text}' at position {open.Position + 1}"
            );
        }

        Advance();
    }

    private bool Accept(TokenKind kind) => token.Kind == kind && Advance().Kind == kind;

    private Token Advance()
    {
        Job.PollCurrent();
        (var taken, token) = (token, lexer.Next());
        return taken;
    }

    private TResult At<TResult>(Token at, Func<TResult> operation) => At(at, operation, static run => run());

    private TResult At<TGiven, TResult>(Token at, TGiven given, Func<TGiven, TResult> operation)
    {
        try
        {
            return operation(given);
        }
        catch (InputException error)
        {
            throw lexer.Error(at.Position, error.Message.TrimEnd('.'));
        }
        catch (LimitException error)
        {
            throw new LimitException(lexer.Locate(at.Position, error.Message.TrimEnd('.')));
        }
    }
}
