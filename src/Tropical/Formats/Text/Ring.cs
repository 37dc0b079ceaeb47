using Tropical.Fields;
using Tropical.Polynomials;

namespace Tropical.Formats;

/// <param name="IsLaurent">Whether any of the polynomials had a denominator.</param>
internal sealed record ReadText<T>(IReadOnlyList<Polynomial<T>> Polynomials, bool IsLaurent = false);

/// <summary>An algebra with named variables over a named field.</summary>
internal sealed class Ring<T>
{
    private readonly VariableNames names;
    private readonly Dictionary<string, int> positions;

    public Ring(CoefficientField<T> field, IReadOnlyList<string> variables, Algebra algebra)
    {
        (Field, Variables, Algebra) = (field, variables, algebra);
        var aliases = Aliases().ToList();
        names = new VariableNames([.. variables, .. aliases.Select(alias => alias.Name)], field.Symbols.Keys);
        positions = variables.Select((name, i) => (name, i)).Concat(aliases).ToDictionary();
    }

    public CoefficientField<T> Field { get; }

    public IReadOnlyList<string> Variables { get; }

    public Algebra Algebra { get; }

    /// <param name="laurent">
    /// Whether monomials may divide. Each polynomial is then multiplied by the least monomial that clears its
    /// denominators.
    /// </param>
    public ReadText<T> Parse(string text, Separators separators, int? precision = null, bool laurent = false)
    {
        text = PastedText.Unwrap(PastedText.WithoutComments(text), names);
        var expander =
            laurent && Algebra.IsCommutative
                ? new LaurentExpander<T>(Field, Algebra.Variables)
                : new Expander<T>(Field, Algebra);
        var read = new Parser<T>(expander, positions, names, text, separators).ReadAll().ConvertAll(expander.Finish);
        return new(
            read.ConvertAll(f => f.Map(c => Field.FinishReading(c, precision))),
            expander is LaurentExpander<T> { HasCleared: true }
        );
    }

    /// <summary>The numerator and then the denominator of each rational function.</summary>
    public ReadText<T> ParseFractions(string text)
    {
        var expander = new FractionExpander<T>(Field, Algebra.Variables);
        text = PastedText.Unwrap(PastedText.WithoutComments(text), names);
        var read = new Parser<T>(expander, positions, names, text, Separators.Any).ReadAll();
        return new([.. read.SelectMany(expander.Fraction).Select(f => f.Map(c => Field.FinishReading(c, null)))]);
    }

    public string Format(Polynomial<T> f, Notation notation) =>
        notation.Sum(
            f.Terms.Select(term =>
                (
                    Field.Format(term.Coefficient, notation),
                    notation.Product(Algebra.WritingOrder.Select(i => notation.Power(Variables[i], term.Monomial[i])))
                )
            )
        );

    // Text may spell a derivation in either way, unless the other spelling has a meaning of its own.
    private IEnumerable<(string Name, int Position)> Aliases() =>
        from pair in (Algebra as WeylAlgebra)?.Pairs ?? []
        from name in WeylAlgebra.Derivations(Variables[pair.X])
        where !Variables.Contains(name) && !Field.Symbols.ContainsKey(name)
        select (name, pair.D);
}
