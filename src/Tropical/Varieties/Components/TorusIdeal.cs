using System.Numerics;
using Tropical.Bases;
using Tropical.Execution;
using Tropical.Geometry;
using Tropical.Groebner;
using Tropical.Numbers;
using Tropical.Polyhedra.Linear;
using Tropical.Polynomials;

namespace Tropical.Varieties;

/// <summary>
/// A homogeneous ideal without its components outside the torus: its dimension, its projections, and where its smaller
/// components lie.
/// </summary>
internal sealed class TorusIdeal<T>
{
    private readonly Options options;
    private readonly Basis<T> basis;
    private CellMaker<T> cells;
    private bool? isIrreducible;

    public TorusIdeal(CellMaker<T> cells)
    {
        this.cells = cells;
        options = cells.Options with { Valuation = Domain<T>.Trivial };
        var degrevlex = Saturation.BySolver(cells.Ideal.Domain, cells.Ideal.Algebra, options, cells.Job);
        basis = cells.Classical;
        var (saturated, factor) = Saturation.Of(basis.Elements, basis.Leads, degrevlex, ZeroDivisorsAmong);
        basis =
            saturated.Exists(f => f.Length == 1)
                ? Solve([Alone(Monomial.One(Variables))])
            : factor.Degree == 0 ? basis
            : Solve(saturated);
        Dimension = Math.Max(-1, basis.Leads.Dimension - (Variables - cells.Coordinates));
    }

    public CellMaker<T> Cells => cells;

    /// <summary>Of the tropical variety; -1 if it is empty.</summary>
    public int Dimension { get; }

    /// <summary>Of its closure in projective space.</summary>
    public double Degree => Dimension < 0 ? 0 : (double)(BigInteger)basis.Leads.Degree;

    public List<Polynomial<T>> AffineGenerators =>
        basis.Elements.ConvertAll(g => Variables > cells.Coordinates ? g.Dehomogenized() : g);

    /// <summary>Whether a <see cref="RationalChart"/> shows that it has one component. False shows nothing.</summary>
    public bool IsShownIrreducible => isIrreducible ??= cells.Job.Phase("chart", HasChart);

    private int Variables => cells.Ideal.Algebra.Variables;

    /// <summary>The same, for another call.</summary>
    public TorusIdeal<T> For(CellMaker<T> others)
    {
        var copy = (TorusIdeal<T>)MemberwiseClone();
        copy.cells = others;
        return copy;
    }

    /// <summary>
    /// The largest sets of coordinates that are independent modulo the leading monomials. Every component of full
    /// dimension projects onto one of them.
    /// </summary>
    public IEnumerable<int[]> IndependentSets()
    {
        // The other coordinates must meet every leading monomial. Those that an earlier branch took are barred.
        var supports = basis
            .Leads.Generators.Select(m => Enumerable.Range(0, cells.Coordinates).Where(i => m[i] > 0).ToArray())
            .ToList();
        var pending = new Stack<(int[] Taken, int[] Barred, List<int[]> Unmet)>([([], [], supports)]);
        while (pending.TryPop(out var branch))
        {
            Job.PollCurrent();
            if (branch.Unmet.Count == 0)
            {
                yield return [.. Enumerable.Range(0, cells.Coordinates).Except(branch.Taken)];
            }
            else if (branch.Taken.Length < cells.Coordinates - Dimension)
            {
                int[] choices = branch
                    .Unmet.Select(support => Array.FindAll(support, i => !branch.Barred.Contains(i)))
                    .MinBy(open => open.Length)!;
                for (int k = choices.Length - 1; k >= 0; k--)
                {
                    pending.Push(
                        (
                            [.. branch.Taken, choices[k]],
                            [.. branch.Barred, .. choices[..k]],
                            branch.Unmet.FindAll(support => !support.Contains(choices[k]))
                        )
                    );
                }
            }
        }
    }

    /// <summary>
    /// The solutions with generic values on a set of coordinates: the length over their function field.
    /// </summary>
    public Integer ProjectionDegree(int[] kept)
    {
        int[] others = Others(kept);
        if (!options.Proof && cells.Ideal.Domain.Field.Characteristic.IsZero)
        {
            var fibre = new RandomFibre(others, inTorus: false);
            cells.Evaluator.Sample(fibre, basis.Elements);
            return fibre.Length ?? throw new UnluckyException("a fibre was not finite");
        }

        var request = BlockRequest(others);
        var f4 = new HilbertF4(request.Order, basis.Leads, probing: request.Evaluator.IsRandomized)
        {
            LeadsOnly = true,
        };
        if (!options.Proof)
        {
            request.Evaluator.Sample(f4, basis.Elements);
        }

        var leads = options.Proof ? new ExactSolver<T>(request).Solve().Leads : f4.Leads;
        return leads.Renumbered(others).Degree;
    }

    /// <summary>
    /// An ideal of smaller dimension whose zeros hold all the smaller components, or null if there can be none.
    /// Such a component projects onto no set of coordinates, so on it each set's leading coefficients have the product
    /// 0.
    /// </summary>
    /// <param name="squarings">How often those products are squared.</param>
    public Ideal<T>? SmallerComponents(int squarings = 0)
    {
        int codimension = cells.Coordinates - Dimension;
        if (Dimension <= 0 || cells.Ideal.Generators.Count == codimension || IsShownIrreducible || IsCohenMacaulay())
        {
            return null;
        }

        List<Polynomial<T>> more = [];
        foreach (int[] kept in IndependentSets())
        {
            more.Add(LeadingCoefficients(Others(kept)));
            if (more[^1].Length == 1)
            {
                return null;
            }
        }

        for (int i = 0; i < squarings; i++)
        {
            more = more.ConvertAll(h =>
                h.Times(cells.Ideal.Domain.Field, cells.Ideal.Algebra, h)
            );
        }

        return new Ideal<T>(cells.Ideal.Domain, cells.Ideal.Algebra, [.. basis.Elements, .. more]);
    }

    private bool HasChart() =>
        RationalChart.Denominators(cells.Ideal.Generators.Concat(basis.Elements), Variables, basis.Leads.Dimension)
            is { } denominators
        && denominators.TrueForAll(DividesNoZero);

    // One that passes is proved to divide no zero. After an unlucky prime one may be kept without need.
    private List<int> ZeroDivisorsAmong(List<int> variables)
    {
        var isClear = new bool[variables.Count];
        cells.Job.For(isClear.Length, 5000.0 * isClear.Length * basis.Elements.Count, (i, _) =>
            isClear[i] = DividesNoZero(Alone(Monomial.Variable(Variables, variables[i])))
        );
        return [.. variables.Where((_, i) => !isClear[i])];
    }

    // Adding such an element multiplies the Hilbert series by 1 - t^degree, and adding any other leaves it larger.
    // Reducing modulo a prime can only make it larger too, so this is a proof.
    private bool DividesNoZero(Polynomial<T> h)
    {
        var least = basis.Leads.Numerator.TimesOneMinus(h.Degree);
        var f4 = new HilbertF4(basis.Order, least) { Known = basis.Elements.Count, LeadsOnly = true };
        basis.CreateEvaluator(cells.Job).Sample(f4, [.. basis.Elements, h]);
        return f4.Leads.Numerator.FirstDifference(least) is null;
    }

    // A Cohen–Macaulay ideal has no smaller component. It is one exactly if as many linear forms as its dimension cut
    // it down to a length that equals its degree. Reducing modulo a prime can only make that length larger.
    private bool IsCohenMacaulay()
    {
        var field = cells.Ideal.Domain.Field;
        var random = new Random(0);
        Polynomial<T> Form() =>
            Polynomial<T>
                .Of(
                    Enumerable
                        .Range(0, Variables)
                        .Select(i => (Monomial.Variable(Variables, i), field.RandomIntegral(random)))
                )
                .WithoutZeros(field);
        var evaluator = basis.CreateEvaluator(cells.Job);
        var f4 = new SparseF4(basis.Order) { LeadsOnly = true };
        evaluator.Sample(f4, [.. basis.Elements, .. Enumerable.Range(0, basis.Leads.Dimension).Select(_ => Form())]);
        return f4.Leads.Dimension == 0 && f4.Leads.Degree == basis.Leads.Degree;
    }

    private Polynomial<T> LeadingCoefficients(int[] others)
    {
        var field = cells.Ideal.Domain.Field;
        var elements = new ExactSolver<T>(BlockRequest(others)).Solve().Elements;
        Polynomial<T> Coefficient(Polynomial<T> g) =>
            g.Where((m, _) => m.Renumbered(others).Equals(g.Lead.Renumbered(others))).WithoutContent();
        var byLead = elements.ToLookup(g => g.Lead.Renumbered(others), Coefficient);
        var factors = Staircase
            .Minimize(byLead.Select(group => group.Key))
            .Select(lead => byLead[lead].MinBy(c => c.Degree)!);

        // A factor that comes twice adds no zero.
        List<Polynomial<T>> distinct = [];
        foreach (
            var factor in factors.Where(f =>
                !distinct.Exists(g => new TermSum<T>(field).Add(f).Add(g, negated: true).ToPolynomial().IsZero)
            )
        )
        {
            distinct.Add(factor);
        }

        return distinct.Aggregate(
            (product, factor) => product.Times(field, cells.Ideal.Algebra, factor)
        );
    }

    private Polynomial<T> Alone(Monomial monomial) => new([monomial], [cells.Ideal.Domain.Field.One]);

    private int[] Others(int[] kept) => [.. Enumerable.Range(0, cells.Coordinates).Except(kept)];

    // Degrevlex on the other variables decides first.
    private Request<T> BlockRequest(int[] others)
    {
        var ties = new TieMatrix(others.Reverse().Select(i => Vectors.Unit(Variables, i).Negated()));
        var order = basis.Order with
        {
            Weights = [.. Enumerable.Range(0, Variables).Select(i => (Rational)(others.Contains(i) ? -1 : 0))],
            TieRows = ties.Count > 0 ? ties : null,
        };
        return new Request<T>(basis.Ideal, options, cells.Job).For(basis.Ideal, order);
    }

    private Basis<T> Solve(IEnumerable<Polynomial<T>> generators) =>
        Solver<T>.For(new Ideal<T>(cells.Ideal.Domain, cells.Ideal.Algebra, generators), options, cells.Job).Solve();
}
