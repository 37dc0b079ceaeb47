using Tropical.Fields;
using Tropical.Geometry;
using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Tropical.LocalRoots;
using Tropical.Numbers;
using Tropical.Polynomials;
using Tropical.Tate;
using Number = Tropical.Fields.Local<object?>;

namespace Tropical.Solutions;

/// <summary>Equations over the residue field that the first digits of every solution in a polydisc satisfy.</summary>
internal sealed class Reduction<T>
{
    private readonly DiscSystem system;
    private readonly ResidueDigits<T> digits;
    private readonly List<Polynomial<T>> basis;

    /// <param name="units">Only the solutions count at which these variables are units.</param>
    public Reduction(DiscSystem system, ResidueDigits<T> digits, int[] units)
    {
        (this.system, this.digits) = (system, digits);
        var order = TermOrder.DegRevLex(new Algebra(system.Variables));
        var algebra = new TateAlgebra<object?>(
            system.Ground.Numbers,
            order,
            new Rational[system.Variables],
            system.Ground.Job
        );
        var series = system
            .Rows.Zip(system.Rests, (f, rest) => algebra.Read(f, rest < DiscSystem.Infinite / 2 ? rest : null))
            .ToList();
        Polynomial<T> FormOf(Series<object?> f) =>
            algebra.CostOf(f) is var cost && f.IsZero
                ? new([], [])
                : algebra.Written(f).Where((_, c) => c.Digits > 0 && c.Order == cost).Map(digits.First);

        // One more variable is the inverse of the units' product.
        Monomial product = new([.. Enumerable.Range(0, system.Variables).Select(i => units.Contains(i) ? 1 : 0), 1]);
        Polynomial<T> inverse = new([product, Monomial.One(product.Count)], [Field.One, Field.Negate(Field.One)]);
        (List<Polynomial<T>>, Staircase) Solved(IEnumerable<Polynomial<T>> forms) =>
            BasisOf(forms.Where(f => !f.IsZero).Select(f => f.Moved(m => m.Append(0))).Append(inverse));

        (basis, var leads) = Solved(series.Select(FormOf));
        bool isWhole = leads.Dimension < 0 || series.Count == system.Variables;
        if (leads.Dimension > 0)
        {
            var run = new TateBuchberger<object?>(algebra, series);
            (basis, leads) = Solved(
                run.Rules.All.Select(rule =>
                    FormOf(
                        run.Rules.Difference(
                            algebra.Read(new([algebra.Table[rule.Lead]], [system.Ground.Numbers.One])),
                            rule.Value
                        )
                    )
                )
            );
            isWhole = run.IsCertain || leads.Dimension < 0;
        }
        (Dimension, Count) = (leads.Dimension, isWhole && leads.Dimension <= 0 ? (int)(long)leads.Degree : null);
    }

    public int Dimension { get; }

    /// <summary>The solutions in all extensions, with multiplicities, if every lift has as many.</summary>
    public int? Count { get; }

    private CoefficientField<T> Field => digits.Field;

    private TermOrder Order => TermOrder.DegRevLex(new Algebra(system.Variables + 1));

    /// <summary>
    /// The smaller polydiscs that hold all solutions over K. In a finite reduction they are its rational points.
    /// Otherwise they fix one coordinate, or are null if none is confined to finitely many digits.
    /// </summary>
    /// <param name="mayShrink">Whether a variable has digits left.</param>
    public IEnumerable<DiscSystem>? Parts(Func<int, bool> mayShrink)
    {
        int[] all = [.. Enumerable.Range(0, system.Variables)];
        if (Dimension <= 0)
        {
            return !Array.TrueForAll(all, mayShrink.Invoke) && Dimension == 0
                ? null
                : (Dimension < 0 ? [] : Points(basis, 0)).Select(point =>
                    system.Moved(Array.ConvertAll(point, Lifted), Array.ConvertAll(all, _ => 1))
                );
        }

        foreach (int variable in all.Where(mayShrink))
        {
            if (basis.Find(f => Array.TrueForAll(f.Monomials, m => m[variable] == m.Degree)) is { } confining)
            {
                return Roots(confining)
                    .Select(a =>
                        system.Moved(
                            Array.ConvertAll(all, i => i == variable ? Lifted(a) : default),
                            Array.ConvertAll(all, i => i == variable ? 1 : 0)
                        )
                    );
            }
        }
        return null;
    }

    private Number Lifted(T digit) =>
        Field.IsZero(digit) ? default : system.Ground.Center(Ground.Blurred(digits.Lift(digit), 1));

    private (List<Polynomial<T>> Basis, Staircase Leads) BasisOf(IEnumerable<Polynomial<T>> generators)
    {
        var f4 = new SparseF4(Order);
        return (f4.Run(new Context<T>(Field, system.Ground.Job), [.. generators]), f4.Leads);
    }

    private IEnumerable<T> Roots(Polynomial<T> f) =>
        Factors
            .Of(Field, f.Dense())
            .Where(found => found.Factor.Length == 2)
            .Select(found => Field.Negate(found.Factor[0]));

    // The rational points of a finite reduced basis, in the coordinates from one on.
    private IEnumerable<T[]> Points(List<Polynomial<T>> finite, int variable)
    {
        if (variable == system.Variables)
        {
            return [[]];
        }

        var workspace = new Workspace<T>(new(Field, system.Ground.Job), Order);
        Monomial one = Monomial.One(Order.Variables);
        var powers = new Powers<T>(workspace, new(workspace, finite), variable, workspace.ToRow(one));
        Polynomial<T> Linear(T a) =>
            new Polynomial<T>(
                [Monomial.Variable(Order.Variables, variable), one],
                [Field.One, Field.Negate(a)]
            ).WithoutZeros(Field);
        return Roots(powers.Relations([powers.Next])[0]).SelectMany(
            a => Points(powers.Count == 1 ? finite : BasisOf(finite.Append(Linear(a))).Basis, variable + 1),
            (a, rest) => (T[])[a, .. rest]
        );
    }
}
