using Tropical.Bases;
using Tropical.Execution;
using Tropical.Fields;
using Tropical.Geometry;
using Tropical.Groebner;
using Tropical.Numbers;
using Tropical.Polyhedra.Linear;
using Tropical.Polynomials;
using Number = Tropical.Fields.Local<object?>;

namespace Tropical.Solutions;

/// <summary>
/// Any zero-dimensional ideal. Over the exact field it finds the radical, a linear form T that separates the solutions,
/// T's minimal polynomial F, and each variable as g(T)/F′(T) (Rouillier). Exact common divisors split F by multiplicity
/// and by zero coordinates. Only then are F's roots found in the completion.
/// </summary>
internal sealed class EliminationRoute<T>(SolveRequest<T> request)
{
    // If so many forms fail, the ideal is probably not radical.
    private const int FormsBeforeTheRadical = 2;

    private readonly CommonDivisors<T> exact = new(request);

    /// <summary>Whether every solution is wanted, so that they must add up to the degree.</summary>
    public bool FindsAll => request.Wanted is { Extensions: true, InTorus: false };

    private UnivariateRing<T> Ring => exact.Ring;

    private int Variables => request.Variables;

    public List<LocalPoint<T>> Solve()
    {
        int dimension = request.Basis().Leads.Dimension;
        var (point, inTorus) = (request.Wanted.Point, request.Wanted.InTorus);
        var found =
            dimension < 0 ? []
            : dimension == 0 ? OfFiniteIdeal()
            : inTorus ? WithAnInverse()
            : throw request.NotFinite(inTorus: false);
        if (
            FindsAll
            && dimension == 0
            && found.Sum(p => (long)p.Degree * p.Multiplicity) != request.Basis().Leads.Degree
        )
        {
            throw new UnluckyException("the solutions did not add up to the degree");
        }
        return point is null
            ? found
            : found.FindAll(solution => solution.Valuations.SequenceEqual(point.Select(v => (Rational?)v)));
    }

    private List<LocalPoint<T>> WithAnInverse()
    {
        var larger = request.For(
            Variables + 1,
            TorusLength.Inverted(request.Field, Variables, request.Ideal.Generators)
        );
        return larger.Basis().Leads.Dimension > 0
            ? throw request.NotFinite(inTorus: true)
            : new EliminationRoute<T>(larger with { Wanted = request.Wanted with { Point = null } })
                .Solve()
                .ConvertAll(p => p with { Values = p.Values[..Variables] });
    }

    private List<LocalPoint<T>> OfFiniteIdeal()
    {
        if (Separating(request, FormsBeforeTheRadical) is int form)
        {
            return Solutions(request, form, null);
        }
        List<Polynomial<T>> radicals = [];
        for (int i = 0; i < Variables; i++)
        {
            var values = Characteristic(request, i);
            var radical = exact.Radical(values);
            if (
                !request.Field.Characteristic.IsZero
                && exact.Gcd(radical, Ring.Derivative(radical)) is { Length: > 1 } inseparable
            )
            {
                return Split(i, values, exact.PrimeTo(values, inseparable));
            }
            radicals.Add(exact.Sparse(radical, Variables, i));
        }
        // Seidenberg's lemma. In their own high degrees, the radicals would bring millions of monomials into a basis.
        var reduced = request.With(request.Basis().NormalForms(radicals, request.Job));
        form = Separating(reduced, int.MaxValue)!.Value;
        var whole = WithForm(request, form);
        return Solutions(reduced, form, Characteristic(whole, whole.Variables - 1));
    }

    // Solutions with an inseparable coordinate become separable over a p-th root of t, or a deeper one.
    private List<LocalPoint<T>> Split(int variable, T[] values, T[] separable)
    {
        var found = new EliminationRoute<T>(request.With([exact.Sparse(separable, Variables, variable)])).Solve();
        if (!request.Wanted.Extensions)
        {
            return found;
        }
        var (functions, finer) = ((IImperfect<T>)request.Field, request.Ideal.Domain.WithRoot());
        var others = request.Ideal.Generators.Append(exact.Sparse(exact.Over(values, separable), Variables, variable));
        var overRoot = request with
        {
            Complete = finer.InCompletion(null, new CompletionOf<T>()),
            Ideal = new(finer, request.Ideal.Algebra, others.Select(f => f.Map(functions.InRoot))),
        };
        return [.. found, .. new EliminationRoute<T>(overRoot).Solve()];
    }

    // Form 0 is the last variable. Form k adds the variable T = Σ c^i·x_i, where c is k, or t^k in characteristic p.
    private SolveRequest<T> WithForm(SolveRequest<T> ideal, int form)
    {
        if (form == 0)
        {
            return ideal;
        }
        var field = request.Field;
        T c = field.Characteristic.IsZero
            ? field.FromInteger(form + 1)
            : field.Power(request.Complete.Valued.Uniformizer!, form);
        var terms = Enumerable
            .Range(0, Variables + 1)
            .Select(i =>
                (Monomial.Variable(Variables + 1, i), i < Variables ? field.Power(c, i) : field.Negate(field.One))
            );
        return ideal.For(
            Variables + 1,
            ideal.Ideal.Generators.Select(f => f.Moved(m => m.Append(0))).Append(Polynomial<T>.Of(terms))
        );
    }

    private int? Separating(SolveRequest<T> ideal, int forms)
    {
        for (int form = 0; form < forms; form++)
        {
            var extended = WithForm(ideal, form).Ideal;
            var test = new SeparationTest(TermOrder.DegRevLex(extended.Algebra));
            request.Job.Persist(() =>
                extended.Domain.With(Domain<T>.Trivial).CreateEvaluator(request.Job).Sample(test, extended.Generators)
            );
            if (test.Holds)
            {
                return form;
            }
        }
        return null;
    }

    private List<Polynomial<T>> Evaluate(Basis<T> basis, Computation computation, params Polynomial<T>[] more)
    {
        var evaluator = request.Proof
            ? new Evaluator<T>(request.Field, request.Job)
            : basis.CreateEvaluator(request.Job);
        return request.Job.Persist(() => evaluator.Evaluate(computation, [.. basis.Elements, .. more]));
    }

    private T[] Characteristic(SolveRequest<T> ideal, int variable)
    {
        var basis = ideal.Basis();
        var whole = new TorusPart(0, (int)(long)basis.Leads.Degree);
        return Evaluate(
                basis,
                new CharacteristicPolynomial(basis.Order, Monomial.Variable(ideal.Variables, variable), whole)
            )
            .Aggregate(Ring.One, (product, factor) => Ring.Multiply(product, factor.Dense())!);
    }

    /// <param name="characteristic">T's polynomial on the given ideal, unless that is radical.</param>
    private List<LocalPoint<T>> Solutions(SolveRequest<T> radical, int form, T[]? characteristic)
    {
        var basis = WithForm(radical, form).Basis();
        var (parametrization, count) = (new Parametrization(basis.Order, basis.Elements.Count), basis.Order.Variables);
        var minimal = Evaluate(basis, parametrization)[0].Dense();
        var derivative =
            minimal.Length - 1 == basis.Leads.Degree && Ring.Derivative(minimal) is { } d
                ? d
                : throw new UnluckyException("a form did not separate");
        T[]?[] numerators =
        [
            .. Evaluate(basis, parametrization, exact.Sparse(derivative, count, count - 1))
                .Take(Variables)
                .Select(g => Ring.Subtract(null, Ring.Trim(g.Dense()[..^1]))),
        ];
        var parts = ByZeros(ByMultiplicity(minimal, characteristic), numerators);
        return request.Job.Phase("roots", () =>
            parts.SelectMany(part => Points(part, numerators, derivative)).ToList()
        );
    }

    private List<Part> ByMultiplicity(T[] minimal, T[]? characteristic)
    {
        List<Part> parts = [];
        for (var rest = characteristic ?? minimal; minimal.Length > 1;)
        {
            rest = exact.Over(rest, minimal);
            var more = rest.Length == 1 ? rest : exact.Gcd(minimal, rest);
            parts.Add(new(exact.Over(minimal, more), parts.Count + 1, []));
            minimal = more;
        }
        return parts.FindAll(part => part.Polynomial.Length > 1);
    }

    private List<Part> ByZeros(List<Part> parts, T[]?[] numerators)
    {
        foreach (var (i, numerator) in numerators.Index())
        {
            IEnumerable<Part> Halves(Part part)
            {
                var zeros = exact.Gcd(part.Polynomial, numerator);
                Part others = part with { Polynomial = exact.Over(part.Polynomial, zeros) };
                return request.Wanted.InTorus ? [others] : [others, new(zeros, part.Multiplicity, [.. part.Zeros, i])];
            }
            parts = [.. parts.SelectMany(Halves).Where(part => part.Polynomial.Length > 1)];
        }
        return parts;
    }

    private List<LocalPoint<T>> Points(Part part, T[]?[] numerators, T[] derivative) =>
        Ground<T>.WithEnoughDigits(request.Complete, request.Digits + (request.Digits / 8) + 4, request.Job, ground =>
        {
            Polynomial<Number> Expanded(T[]? g) => Substitution.InOneVariable((g ?? []).Select(ground.Expand));
            int zeros = request.Field.FirstNonzero(part.Polynomial);
            List<Root> roots =
            [
                .. zeros == 1 ? [new Root(Frame.First(ground).Field, null)] : Array.Empty<Root>(),
                .. part.Polynomial.Length > zeros + 1
                    ? ground.RootsOf(
                        part.Polynomial[zeros..],
                        request.Wanted.Extensions,
                        (request.Digits + ground.Capacity) / 2
                    )
                    : [],
            ];
            var (above, below) = (Array.ConvertAll(numerators, Expanded), Expanded(derivative));
            var points = new LocalPoint<T>[roots.Count];
            request.Job.For(points.Length, 100.0 * derivative.Length * roots.Sum(root => root.Field.Cost), (k, _) =>
                points[k] = PointAt(ground, roots[k], part, above, below)
            );
            return points.ToList();
        });

    private LocalPoint<T> PointAt(
        Ground<T> ground,
        Root root,
        Part part,
        Polynomial<Number>[] numerators,
        Polynomial<Number> denominator
    )
    {
        var (field, at) = (root.Field, new Substitution(root.Field, [root.Value]));
        long wanted = (long)request.Digits * field.Ramification;
        var inverse = field.Invert(at.Into(denominator));
        Number[]?[] values =
        [
            .. numerators.Select((g, i) => part.Zeros.Contains(i) ? null : field.Multiply(at.Into(g), inverse)),
        ];
        if (values.Where((value, i) => !part.Zeros.Contains(i) && field.Digits(value) < wanted).Any())
        {
            throw new PrecisionException("A coordinate lacks digits.");
        }
        // The generators themselves are a check of all that came from random primes.
        var solution = new Substitution(field, values);
        return request.Ideal.Generators.Any(f => field.IsDecided(solution.Into(f.Map(ground.Expand))))
            ? throw new UnluckyException("a solution did not satisfy the generators")
            : LocalPoint<T>.Of(
                ground,
                field,
                Array.ConvertAll(values, value => value is null ? null : field.Cut(value, wanted))
            ) with
            {
                Multiplicity = part.Multiplicity,
            };
    }

    /// <summary>A factor of F, whose solutions have one multiplicity and the same zero coordinates.</summary>
    private sealed record Part(T[] Polynomial, int Multiplicity, int[] Zeros);
}

/// <summary>For an exact field.</summary>
internal sealed class CompletionOf<T> : ICompleteTask<T, BallDomain<T>>
{
    public BallDomain<T> Run<TExact>(BallDomain<TExact> complete, Func<T, Ball<TExact>?> enter) =>
        (BallDomain<T>)(object)complete;
}
