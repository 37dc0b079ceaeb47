using Tropical.Bases;
using Tropical.Execution;
using Tropical.Fields;
using Tropical.Geometry;
using Tropical.LinearAlgebra;
using Tropical.LocalRoots;
using Tropical.Numbers;
using Tropical.Polyhedra.Linear;
using Tropical.Polynomials;

namespace Tropical.Solutions;

/// <summary>
/// A square system at a tropical point w, whose initial forms have finitely many zeros in the torus. Those are as many
/// as the solutions with the valuations w. The variables are scaled by powers of the uniformizer, so that w lies in the
/// unit cube.
/// </summary>
internal sealed class InitialSystem<T>
{
    private readonly SolveRequest<T> request;
    private readonly Rational[] fractional;
    private readonly int[] shifts;

    private readonly List<Polynomial<Ball<T>?>> rows;

    // For each row: its terms, each with the valuation of its scaled coefficient, and its cost above the initial
    // form's.
    private readonly List<List<(Monomial Monomial, Ball<T> Coefficient, long Valuation, Rational Cost)>> terms;

    private InitialSystem(SolveRequest<T> request, List<Polynomial<Ball<T>?>> rows, Rational[] point)
    {
        (this.request, this.rows) = (request, rows);
        shifts = Array.ConvertAll(point, w => checked((int)(long)w.Floor()));
        fractional = [.. point.Zip(shifts, (w, shift) => w - shift)];
        terms = rows.ConvertAll(TermsOf);
    }

    public Integer Count { get; private set; }

    private CoefficientField<T> Field => request.Field;

    /// <summary>Null if the rows are not such a system. The point counts the uniformizer as 1.</summary>
    public static InitialSystem<T>? Of(SolveRequest<T> request, List<Polynomial<Ball<T>?>> rows, Rational[] point)
    {
        var system = new InitialSystem<T>(request, rows, point);
        var forms = system.Model(0, 1);
        Integer? count =
            forms.Exists(f => f.Length == 1) ? 0
            : rows.Count != point.Length ? null
            : !forms.TrueForAll(f => f.Length == 2)
                ? request.Complete.Valued.Residues.Run(new CountOf(forms, request.Job))
            : Lattice.Volume(forms.Select(Edge)) is { IsZero: false } volume ? volume
            : (Integer?)null;
        system.Count = count ?? 0;
        return count is null ? null : system;
    }

    /// <summary>
    /// Its solutions, lifted from those of a model: a much simpler system with the same initial forms. Null if some are
    /// too close to each other for the model to tell them apart.
    /// </summary>
    /// <param name="depth">The model has the terms up to this cost above the initial forms.</param>
    /// <param name="digits">And so many digits of each.</param>
    /// <exception cref="PrecisionException">The rows or the ground field have too few digits.</exception>
    public List<LocalPoint<T>>? Solutions(int depth, int digits, Ground<T> ground)
    {
        var model = Model(depth, digits);
        model = model.TrueForAll(f => f.Length == 2) ? Triangular(model, digits) : model;
        int unit = request.Complete.Valued.Ramification;
        var wanted = new SolveOptions
        {
            Digits = (digits / unit) + 1,
            Extensions = true,
            InTorus = true,
            Point = Array.ConvertAll(fractional, w => w / unit),
        };
        var small = request.For(request.Variables, model) with { Wanted = wanted };
        var starts = new EliminationRoute<T>(small).Solve();
        if (
            starts.Exists(start => start.Multiplicity > 1 || start.Complete != request.Complete)
            || starts.Sum(start => start.Degree) != Count
        )
        {
            return null;
        }
        var lifts = new LocalPoint<T>?[starts.Count];
        request.Job.Phase("hensel", () =>
            request.Job.For(lifts.Length, 1e6 * lifts.Length, (i, _) => lifts[i] = Lifted(starts[i], model, ground))
        );
        return lifts.Contains(null)
            ? null
            : [.. lifts.OfType<LocalPoint<T>>().Where(lift => request.Wanted.Extensions || lift.Degree == 1)];
    }

    private static Integer[] Edge(Polynomial<T> binomial) =>
        new Term(binomial.Monomials[0], binomial.Monomials[1], 0).Cost(binomial.Lead.Count).Slopes;

    private List<(Monomial, Ball<T>, long, Rational)> TermsOf(Polynomial<Ball<T>?> f)
    {
        var valuations = Array.ConvertAll(f.Coefficients, request.Complete.Balls.Valuation);
        long[] scaled =
        [
            .. f.Monomials.Select((m, j) => valuations[j] + shifts.Select((shift, i) => (long)shift * m[i]).Sum()),
        ];
        Rational[] costs =
        [
            .. f.Monomials.Select(
                (m, j) => fractional.Select((w, i) => w * m[i]).Aggregate((Rational)scaled[j], (a, b) => a + b)
            ),
        ];
        int least = Array.IndexOf(costs, costs.Min());
        return
        [
            .. f.Monomials.Select(
                (m, j) => (m, f.Coefficients[j]!, scaled[j] - scaled[least], costs[j] - costs[least])
            ),
        ];
    }

    private List<Polynomial<T>> Model(int depth, int digits)
    {
        var ground = Ground<T>.To(request.Complete, digits, request.Job);
        T Short(Ball<T> c, long valuation) =>
            ground.Enter(c) is { Digits: > 0 } known
                ? ground.Truncation(new(known.Unit, checked((int)valuation), Math.Min(digits, known.Digits)))
                : throw new PrecisionException("An initial form is not decided.");
        return terms.ConvertAll(row =>
            Polynomial<T>
                .Of(
                    row.Where(term => term.Cost <= depth)
                        .Select(term => (term.Monomial, Short(term.Coefficient, term.Valuation)))
                )
                .WithoutContent()
        );
    }

    // Binomials for a basis of the same lattice in Hermite's form, x_i^d = c·(later variables). They have no other
    // zeros.
    private List<Polynomial<T>> Triangular(List<Polynomial<T>> binomials, int digits)
    {
        var (n, ground) = (request.Variables, Ground<T>.To(request.Complete, digits, request.Job));
        var constants = binomials.ConvertAll(f =>
            ground.Expand(Field.Negate(Field.Divide(f.Coefficients[1], f.Coefficients[0])))
        );
        // Each row also says how it is made of the given ones.
        var rows = Lattice.Basis(binomials.Select(Integer[] (f, k) => [.. Edge(f), .. Vectors.Unit(n, k)]), 0, n);
        rows = [.. rows.Select((row, i) => row[i].Sign < 0 ? row.Negated() : row)];
        for (int j = 1; j < n; j++)
        {
            for (int i = 0; i < j; i++)
            {
                rows[i] = Vectors.Combine(1, rows[i], -Rational.Of(rows[i][j], rows[j][j]).Ceiling(), rows[j]);
            }
        }
        Polynomial<T> Binomial(Integer[] row)
        {
            var constant = constants.Zip(row[n..], ground.Numbers.Power).Aggregate(ground.Numbers.Multiply);
            Monomial Side(int sign) =>
                new(Array.ConvertAll(row[..n], e => e.Sign == sign ? checked((int)(long)e.Abs()) : 0));
            return new(
                [Side(1), Side(-1)],
                [Field.One, Field.Negate(ground.Truncation(new(constant.Unit, constant.Order, digits)))]
            );
        }
        return rows.ConvertAll(Binomial);
    }

    // A lift that stays where the model has only one zero is distinct from all others, and has as many conjugates.
    private LocalPoint<T>? Lifted(LocalPoint<T> start, List<Polynomial<T>> model, Ground<T> ground)
    {
        int digits = request.Wanted.Extensions || start.Degree == 1 ? request.Digits : 0;
        var (field, values) = start.In(ground);
        var unscaled = LocalPoint<T>.Of(
            ground,
            field,
            [.. values.Select((value, i) => Array.ConvertAll(value!, c => Ground.Shifted(c, shifts[i])))]
        );
        if (
            start.Refined(ground, request.InBalls(model), 0) is not var (_, own)
            || (start with { Values = unscaled.Values }).Refined(ground, rows, digits) is not var (lift, box)
            || box.Agreement <= own.Radius
        )
        {
            return null;
        }
        return box.Digits >= (long)digits * field.Ramification
            ? lift
            : throw new PrecisionException("A lift lacks digits.");
    }

    private sealed class CountOf(List<Polynomial<T>> forms, Job job) : IResidueTask<T, Integer?>
    {
        public Integer? Run<TResidue>(ResidueField<T, TResidue> residues) =>
            TorusLength.Of(
                new Context<TResidue>(residues.Domain.Field, job),
                forms.Count,
                forms.ConvertAll(f => f.Map(residues.FirstDigit))
            );
    }
}
