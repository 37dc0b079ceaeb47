using Tropical.Execution;
using Tropical.LocalRoots;
using Tropical.Numbers;
using Number = Tropical.Fields.Local<object?>;

namespace Tropical.Solutions;

/// <summary>
/// Zeros of a square system on a polydisc, in all extensions. The known digits make one lift, which is solved exactly.
/// Each of its simple zeros is kept if Hensel's lemma gives every other lift one beside it.
/// </summary>
internal sealed class CentreLifts<T>(DiscSystem system, Ground<T> ground, SolveRequest<T> request, int digits)
{
    public List<(Extension Field, Number[]?[] Values)> Find(Func<SolveRequest<T>, List<LocalPoint<T>>> solveExactly)
    {
        var centres = request.For(
            system.Variables,
            system.Rows.Select(f => f.Map(ground.Truncation).WithoutZeros(request.Field))
        );
        var wanted = new SolveOptions
        {
            Digits = (digits / request.Complete.Valued.Ramification) + 1,
            Extensions = true,
        };
        List<LocalPoint<T>> starts;
        try
        {
            starts = solveExactly(centres with { Wanted = wanted });
        }
        catch (InputException)
        {
            // That lift has infinitely many zeros outside the polydisc.
            return [];
        }

        return
        [
            .. starts
                .Where(start =>
                    start.Multiplicity == 1
                    && start.Complete == request.Complete
                    && !Array.Exists(start.Valuations, v => v < default(Rational))
                )
                .Select(start => start.In(ground))
                .Select(start =>
                    (
                        start.Field,
                        Values: Lifted(start.Field, start.Values, shiftsAll: false)
                            ?? Lifted(start.Field, start.Values, shiftsAll: true)
                    )
                )
                .Where(zero => zero.Values is not null)
                .Select(zero => (zero.Field, zero.Values!)),
        ];
    }

    // The lemma measures relative distances, so a coordinate that is zero, or any small one, is first moved to 1.
    private Number[]?[]? Lifted(Extension field, Number[]?[] start, bool shiftsAll)
    {
        Number[] offsets = Array.ConvertAll(start, y =>
            y is null || (shiftsAll && field.Valuation(y) > 0) ? ground.Numbers.FromInteger(-1) : default
        );
        var moved = system.Moved(offsets, new int[offsets.Length]);
        var box = new Hensel(field, new(moved.Rows, ground.Numbers)).From(
            [.. start.Zip(offsets, (y, c) => field.Subtract(y, field.Scalar(c)))],
            (long)ground.Capacity * field.Ramification
        );
        return box
            ?.Point.Select(
                Number[]? (y, i) =>
                    field.Add(
                        field.Scalar(moved.Disc.Centre[i]),
                        Array.ConvertAll(y!, c => Ground.Shifted(c, moved.Disc.Radii[i]))
                    )
            )
            .ToArray();
    }
}
