namespace Tropical.Polynomials;

/// <summary>An algebra with named variables over a named field.</summary>
internal sealed class Ring<T>
{
    private readonly VariableNames names;
    private readonly Dictionary<string, Monomial> generators;

    public Ring(CoefficientField<T> field, IReadOnlyList<string> variables, Algebra algebra)
    {
        (Field, Variables, Algebra) = (field, variables, algebra);
        names = new VariableNames(variables, field.Symbols.Keys);
        generators = variables.Index().ToDictionary(v => v.Item, v => Monomial.Variable(variables.Count, v.Index));
    }

    public CoefficientField<T> Field { get; }

    public IReadOnlyList<string> Variables { get; }

    public Algebra Algebra { get; }

    public List<Polynomial<T>> Parse(string text, bool isList = true, int? precision = null) =>
        new Parser<T>(Field, Algebra, generators, names, text, isList).ReadAll().ConvertAll(f => f.Map(c => Field.FinishReading(c, precision)));

    public string Format(Polynomial<T> f, Notation notation) => notation.Sum(f.Terms.Select(term =>
        (Field.Format(term.Coefficient, notation), notation.Product(Algebra.WritingOrder.Select(i => notation.Power(Variables[i], term.Monomial[i]))))));
}
