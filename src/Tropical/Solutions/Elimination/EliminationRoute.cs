using Tropical.Bases;
using Tropical.Execution;
using Tropical.Fields;
using Tropical.Geometry;
using Tropical.Groebner;
using Tropical.LocalRoots;
using Tropical.Numbers;
using Tropical.Polyhedra.Linear;
using Tropical.Polynomials;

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

    private RootsWanted Wanted => new(request.Digits, request.Wanted.Extensions);

    private bool Interpolates => !request.Proof && request.Complete.Valued.CreateEvaluator(request.Job).PrefersSeries;

    public List<LocalPoint<T>> Solve()
    {
        var leads = request.Basis(Interpolates ? Detail.LeadingMonomials : Detail.Elements).Leads;
        int dimension = leads.Dimension;
        var (point, inTorus) = (request.Wanted.Point, request.Wanted.InTorus);
        var found =
            dimension < 0 ? []
            : dimension == 0 ? (Interpolates ? Interpolated(leads) : null) ?? OfFiniteIdeal()
            : inTorus ? WithAnInverse()
            : throw request.NotFinite(inTorus: false);
        if (
            FindsAll
            && dimension == 0
            && found.Sum(p => (long)p.Degree * p.Multiplicity) != leads.Degree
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
        var point = request.Wanted.Point?.Append(-request.Wanted.Point.Aggregate((a, b) => a + b)).ToArray();
        return larger.Basis(Interpolates ? Detail.LeadingMonomials : Detail.Elements).Leads.Dimension > 0
            ? throw request.NotFinite(inTorus: true)
            : new EliminationRoute<T>(larger with { Wanted = request.Wanted with { Point = point } })
                .Solve()
                .ConvertAll(p => p with { Values = p.Values[..Variables] });
    }

    // Null unless there are solutions in the torus, and those are simple.
    private List<LocalPoint<T>>? Interpolated(Staircase leads)
    {
        var torus = new TorusSearch(TermOrder.DegRevLex(request.Ideal.Algebra), fromBasis: false);
        request.Complete.Valued.CreateEvaluator(request.Job).Sample(torus, request.Ideal.Generators);
        int count = torus.Found.Dimension;
        var found = count == 0
            ? (request.Wanted.InTorus ? [] : null)
            : InterpolatedSolutions<T>.Of(request.Complete, request.Ideal, count, Wanted, request.Point, request.Job);
        if (found is null)
        {
            return null;
        }
        request.Steps.Enqueue(
            new("auto", "interpolation", new RunRecord()) { Check = "interpolation at random points", Proved = false }
        );
        return request.Wanted.InTorus || count == leads.Degree
            ? found
            : [.. found, .. CoordinatePlanes.SolutionsOn(request)];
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

    // Form 0 is the last variable.
    private static SolveRequest<T> WithForm(SolveRequest<T> ideal, int form) =>
        form == 0 ? ideal : ideal with { Ideal = LinearForms.Added(ideal.Ideal, form) };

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
        var wanted = Wanted with { Valuation = form == 0 ? request.Point?[^1] : null };
        var points = new ParametrizedPoints<T>(request.Complete, request.Ideal.Generators, wanted, request.Job);
        IEnumerable<LocalPoint<T>> Over(Part part) =>
            points
                .Of(_ => new(part.Polynomial, numerators, derivative) { Zeros = part.Zeros })
                .Select(point => point with { Multiplicity = part.Multiplicity });
        return request.Job.Phase("roots", () => parts.SelectMany(Over).ToList());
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

    /// <summary>A factor of F, whose solutions have one multiplicity and the same zero coordinates.</summary>
    private sealed record Part(T[] Polynomial, int Multiplicity, int[] Zeros);
}
