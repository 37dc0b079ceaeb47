using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polynomials;

namespace Tropical.Signs;

/// <summary>The real points whose coordinates have given signs.</summary>
/// <param name="Signs">1 or -1 for each variable, or null for the whole real torus.</param>
internal sealed record Orthant(int[]? Signs)
{
    public static Orthant Positive(int variables) => new([.. Enumerable.Repeat(1, variables)]);

    /// <param name="text">"positive", or signs such as "1,-1".</param>
    /// <param name="mayBeReal">Whether "real" stands for all orthants together.</param>
    public static Orthant Parse(string text, int variables, bool mayBeReal = false)
    {
        string[] entries = text.Split(',', StringSplitOptions.TrimEntries);
        return text == "positive" ? Positive(variables)
            : text == "real" && mayBeReal ? new(Signs: null)
            : text == "real" ? throw new InputException("Only tropical points take signs=\"real\". Ask for one orthant at a time.")
            : !Array.TrueForAll(entries, entry => entry is "1" or "+1" or "-1")
                ? throw new InputException($"signs must be \"positive\", or a 1 or -1 for each variable, not '{text}'.")
            : entries.Length != variables
                ? throw new InputException($"signs needs {variables} entries, one for each variable, and has {entries.Length}.")
            : new(Array.ConvertAll(entries, entry => entry == "-1" ? -1 : 1));
    }

    public bool Holds(IEnumerable<int> signs) => Signs is null || Signs.SequenceEqual(signs);

    public int SignOf(Monomial m) => Signs!.Where((sign, i) => sign < 0 && m[i] % 2 == 1).Count() % 2 == 0 ? 1 : -1;

    /// <summary>The polynomial whose positive zeros are the mirror images of those in this orthant.</summary>
    public Polynomial<Rational> Mirrored(Polynomial<Rational> f) =>
        Polynomial<Rational>.Of(f.Terms.Select(term => (term.Monomial, term.Coefficient * SignOf(term.Monomial))));
}
