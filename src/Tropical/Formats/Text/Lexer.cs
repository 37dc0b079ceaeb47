using System.Text.RegularExpressions;
using Tropical.Execution;
using Tropical.Numbers;

namespace Tropical.Formats;

internal enum TokenKind
{
    End,
    Number,
    Decimal,
    Name,
    Plus,
    Minus,
    Times,
    Divide,
    Power,
    Open,
    Close,
    Equals,
    Separator,
    BigO,
}

/// <summary>A token. Exponent holds a power that is part of it: the 2 of x2 or of x².</summary>
/// <param name="StartsColumn">Whether a tab or a wide gap comes before it, within a line.</param>
internal readonly record struct Token(
    TokenKind Kind,
    int Position,
    string Text = "",
    string Exponent = "",
    bool StartsLine = false,
    bool StartsColumn = false
);

/// <summary>Splits polynomials, as people type and paste them, into tokens.</summary>
internal sealed partial class Lexer(string text, VariableNames names, bool readsDecimals = false)
{
    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
    private const int WideGap = 3;

    private readonly Queue<Token> ready = new();
    private int position;

    public Token Next()
    {
        if (ready.Count > 0)
        {
            return ready.Dequeue();
        }

        var (startsLine, gap) = (false, 0);
        for (
            ;
            position < text.Length && (char.IsWhiteSpace(text[position]) || text[position] is '\uFEFF' or '\u200B');
            position++
        )
        {
            startsLine |= text[position] is '\n' or '\r';
            gap += text[position] == '\t' ? WideGap : 1;
        }

        return Scan() with
        {
            StartsLine = startsLine,
            StartsColumn = gap >= WideGap && !startsLine,
        };
    }

    public string Locate(int at, string problem)
    {
        var before = text.AsSpan(0, at);
        int line = before.Count('\n') + 1,
            start = Math.Max(before.LastIndexOf('\n') + 1, at - 20);
        string near = string.Concat(
            text.Skip(start)
                .Take(at - start + 20)
                .TakeWhile(c => c is not ('\n' or '\r'))
                .Select(c => char.IsControl(c) ? ' ' : c)
        );
        string place = line > 1 ? $" (line {line}, column {at - before.LastIndexOf('\n')})" : "";
        return $"At position {at + 1}{place}, near \"{near}\": {problem}.";
    }

    public InputException Error(int at, string problem) => new(Locate(at, problem));

    [GeneratedRegex(@"\G" + VariableNames.Index)]
    private static partial Regex Index();

    [GeneratedRegex(@"\G(\.|[eE][-+]?[0-9])")]
    private static partial Regex DecimalPart();

    [GeneratedRegex(@"\G(?<whole>[0-9]*)(\.(?<fraction>[0-9]*))?(?<=[0-9]\.?)([eE](?<exponent>[-+]?[0-9]+))?")]
    private static partial Regex DecimalNumber();

    private Token Scan()
    {
        int start = position;
        if (position == text.Length)
        {
            return new Token(TokenKind.End, start);
        }

        char c = text[position];
        if (char.IsAsciiDigit(c) || c == '.')
        {
            string digits = Take(char.IsAsciiDigit);
            if (text.AsSpan(position) is ['_', >= '0' and <= '9', ..])
            {
                throw Error(start, "write a number without marks between its digits");
            }

            return
                position < text.Length
                && text[position] is '.' or 'e' or 'E'
                && DecimalPart().IsMatch(text, position)
                && !StartsName(position)
                ? Decimal(start)
                : new Token(TokenKind.Number, start, digits);
        }

        if (char.IsLetter(c) || c == '_')
        {
            return Word();
        }

        if (Superscripts.Contains(c))
        {
            return new Token(
                TokenKind.Power,
                start,
                Exponent: string.Concat(Take(Superscripts.Contains).Select(s => "0123456789-"[Superscripts.IndexOf(s)]))
            );
        }

        if (text.AsSpan(position).StartsWith("//"))
        {
            return DoubleSlash();
        }

        bool doubleStar = text.AsSpan(position).StartsWith("**");
        position += doubleStar ? 2 : 1;
        var kind = c switch
        {
            '+' => TokenKind.Plus,
            '-' or '−' or '–' => TokenKind.Minus,
            '^' => TokenKind.Power,
            '*' or '·' or '⋅' or '×' or '∗' => doubleStar ? TokenKind.Power : TokenKind.Times,
            '/' or '∕' or '⁄' => TokenKind.Divide,
            '(' or '[' or '{' => TokenKind.Open,
            ')' or ']' or '}' => TokenKind.Close,
            '=' => TokenKind.Equals,
            ',' or ';' => TokenKind.Separator,
            '#' => throw Error(start, "a comment after '#' (U+0023) needs a line of its own"),
            _ => throw Error(
                start,
                $"unexpected character {(char.IsControl(c) || char.IsSurrogate(c) ? "" : $"'{c}' ")}(U+{(int)c:X4})"
            ),
        };
        position += kind == TokenKind.Equals && text.AsSpan(position).StartsWith("=") ? 1 : 0;
        return new Token(kind, start, c.ToString());
    }

    // Its text is its digits, then an e, and the power of ten that they stand with.
    private Token Decimal(int start)
    {
        var number = DecimalNumber().Match(text, start);
        if (!readsDecimals || !number.Success)
        {
            throw Error(start, "floating-point numbers are not exact; write a fraction, such as 1/10 for 0.1");
        }

        var (fraction, exponent) = (number.Groups["fraction"].Value, number.Groups["exponent"]);
        if (exponent.Success && StartsName(exponent.Index - 1))
        {
            throw Error(start, "this may be a power of ten, or a product with a variable; write '*' for a product");
        }

        position = start + number.Length;
        var power = (exponent.Success ? Rational.Parse(exponent.Value) : 0) - fraction.Length;
        return new Token(TokenKind.Decimal, start, $"{number.Groups["whole"]}{fraction}e{power}");
    }

    // OSCAR writes fractions as 1//4, and Singular starts comments in the same way.
    private Token DoubleSlash()
    {
        int start = position;
        position += 2;
        bool tight =
            start > 0
            && position < text.Length
            && !char.IsWhiteSpace(text[start - 1])
            && !char.IsWhiteSpace(text[position]);
        return tight
            ? new Token(TokenKind.Divide, start, "//")
            : throw Error(
                start,
                "'//' beside a space may be a fraction or a comment; write 1//4 without spaces, and remove comments"
            );
    }

    private bool StartsName(int at)
    {
        string word = string.Concat(
            text.Substring(at, Math.Min(300, text.Length - at)).TakeWhile(char.IsLetterOrDigit)
        );
        return word.Length > 0 && (names.Lookup(word).Length > 0 || names.ShortForms(word).Count > 0);
    }

    private Token Word()
    {
        int start = position;
        string word = Take(c => char.IsLetter(c) || char.IsAsciiDigit(c) || c is '_' or (>= '₀' and <= '₉'));
        if (IndexAfter(word) is { } index)
        {
            if (names.Contains(word) && !names.Contains(word + index))
            {
                throw Error(
                    start,
                    $"'{word}{index}' is ambiguous: a product, or the variable {names.Lookup(word + index)[0]}"
                );
            }

            word += index;
            position += index.Length;
        }

        return names.Contains(word) ? new Token(TokenKind.Name, start, word) : Spelled(word, start);
    }

    // A word that is no name as it stands.
    private Token Spelled(string word, int start)
    {
        if (word == "O" && text.AsSpan(position).TrimStart().StartsWith("("))
        {
            return new Token(TokenKind.BigO, start);
        }

        string[] spelled = word.Length > 300 ? [] : names.Lookup(word);
        var readings =
            spelled.Length > 0
                ? [.. spelled.Select(name => (List<(string Name, string Exponent)>)[(name, "")])]
                : names.ShortForms(word);
        if (readings.Count != 1)
        {
            string Show(int i) =>
                string.Join('*', readings[i].Select(f => f.Exponent.Length > 0 ? $"{f.Name}^{f.Exponent}" : f.Name));
            throw Error(
                start,
                readings.Count == 0
                    ? $"unknown variable '{word[..Math.Min(word.Length, 40)]}'; the known names are {names}{AdviceOnT(word)}"
                    : $"'{word}' is ambiguous: it could be {Show(0)} or {Show(1)}"
            );
        }

        readings[0].ForEach(factor => ready.Enqueue(new Token(TokenKind.Name, start, factor.Name, factor.Exponent)));
        return ready.Dequeue();
    }

    private string AdviceOnT(string word) =>
        !names.Contains("t")
        && word.Split('t') is [_, _, ..] parts
        && parts.All(part => names.HasMeaning(string.Concat(part.SkipWhile(char.IsAsciiDigit))))
            ? ". If t is the parameter of the coefficients, give a field such as field=\"QQ(t)\""
            : "";

    // The longest index that makes the word a name. Further brackets, as in x(1)(3) without such a name, are factors.
    private string? IndexAfter(string word)
    {
        bool opens = position < text.Length && text[position] is '(' or '[' or '{';
        string index = opens ? Index().Match(text, position).Value : "";
        while (index.Length > 0 && names.Lookup(word + index).Length == 0)
        {
            index = index[..index.AsSpan().LastIndexOfAny("([{")];
        }

        return index.Length > 0 ? index : null;
    }

    private string Take(Func<char, bool> belongs)
    {
        int start = position;
        while (position < text.Length && belongs(text[position]))
        {
            position++;
        }

        return text[start..position];
    }
}
