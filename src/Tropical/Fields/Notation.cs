using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;

namespace Tropical.Fields;

/// <summary>How sums, products, powers and fractions are written: as text that parses back, or as LaTeX.</summary>
public sealed partial class Notation
{
    private static readonly SearchValues<char> Structure = SearchValues.Create("(){}+-");

    private readonly bool latex;

    private Notation(bool latex) => this.latex = latex;

    public static Notation Text { get; } = new(latex: false);

    public static Notation Latex { get; } = new(latex: true);

    internal string Power(string name, long exponent)
    {
        string symbol = latex ? LatexName(name) : name;
        return exponent == 0 ? "" : exponent == 1 ? symbol : latex ? $"{symbol}^{{{exponent}}}" : $"{symbol}^{exponent}";
    }

    internal string Product(IEnumerable<string> factors) => string.Join(latex ? " " : "*", factors.Where(f => f.Length > 0));

    internal string Fraction(string numerator, string denominator)
    {
        if (denominator == "1")
        {
            return numerator;
        }

        if (!latex)
        {
            bool compound = IsSum(denominator) || denominator.AsSpan().ContainsAny('*', '/');
            return $"{Factor(numerator)}/{(compound ? $"({denominator})" : denominator)}";
        }

        bool negative = numerator[0] == '-' && !IsSum(numerator);
        return $@"{(negative ? "-" : "")}\frac{{{numerator[(negative ? 1 : 0)..]}}}{{{denominator}}}";
    }

    internal string Sum(IEnumerable<(string Coefficient, string Monomial)> terms)
    {
        var text = new StringBuilder();
        foreach (var (coefficient, monomial) in terms)
        {
            Job.PollCurrent();
            string term = monomial.Length == 0 ? (text.Length > 0 && coefficient.Contains("O(") ? Factor(coefficient) : coefficient)
                : coefficient == "1" ? monomial
                : coefficient == "-1" ? "-" + monomial
                : Product([Factor(coefficient), monomial]);
            bool negative = term[0] == '-';
            _ = text.Length == 0 ? text.Append(term) : text.Append(negative ? " - " : " + ").Append(term.AsSpan(negative ? 1 : 0));
        }

        return text.Length == 0 ? "0" : text.ToString();
    }

    private static bool IsSum(string text)
    {
        int depth = 0;
        for (int i = 0, skip; (skip = text.AsSpan(i).IndexOfAny(Structure)) >= 0; i++)
        {
            i += skip;
            depth += text[i] is '(' or '{' ? 1 : text[i] is ')' or '}' ? -1 : 0;
            if (depth == 0 && text[i] is '+' or '-' && i > 0 && text[i - 1] == ' ')
            {
                return true;
            }
        }

        return false;
    }

    // Names hold only letters, digits, underscores and an index, so the underscore is the one special character.
    private static string LatexName(string name)
    {
        var parts = IndexedName().Match(name);
        string stem = parts.Success ? parts.Groups[1].Value : name;
        string symbol = stem.Length == 1 || stem.All(char.IsAsciiDigit) ? stem : $@"\mathit{{{stem}}}";
        return symbol.Replace("_", @"\_") + (parts.Success ? $"_{{{parts.Groups[2].Value}}}" : "");
    }

    [GeneratedRegex(@"^(\D.*?)[_\[(]?([0-9][0-9,]*)[\])]?$")]
    private static partial Regex IndexedName();

    private string Factor(string text) => !IsSum(text) ? text : latex ? $@"\left({text}\right)" : $"({text})";
}
