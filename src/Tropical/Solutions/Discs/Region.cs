using Tropical.Execution;
using Tropical.Fields;
using Tropical.LocalRoots;
using Tropical.Numbers;

namespace Tropical.Solutions;

/// <summary>
/// The points with val(x_i − Centre_i) ≥ Radii_i, in K and its extensions. The uniformizer counts as 1.
/// </summary>
internal sealed record Region<T>(T[] Centre, Rational[] Radii)
{
    /// <summary>The digits that tell whether a point lies in it.</summary>
    public int Digits(Field<T> valued) =>
        1
        + Centre
            .Zip(Radii, (c, r) => valued.IsZero(c) ? 0 : checked((int)(long)r.Ceiling()) - valued.Valuation(c))
            .Append(0)
            .Max();

    /// <summary>
    /// The polydisc with whole radii that has the same points in K, or else holds all in its extensions.
    /// </summary>
    public Polydisc In(Ground<T> ground, bool extensions) =>
        new(
            Array.ConvertAll(Centre, ground.Expand),
            Array.ConvertAll(Radii, r => checked((int)(long)(extensions ? r.Floor() : r.Ceiling())))
        );

    /// <summary>Null if the point's digits do not say.</summary>
    public bool? Holds(LocalPoint<T> point, Job job)
    {
        var ground = Ground<T>.To(point.Complete, point.MostDigits + Digits(point.Complete.Balls.Exact), job);
        var (field, values) = point.In(ground);
        bool? Near(int i)
        {
            var gap = field.Subtract(values[i], field.Scalar(ground.Expand(Centre[i])));
            return field.IsZero(gap) || field.Valuation(gap) >= Radii[i] * field.Ramification ? true
                : field.IsDecided(gap) ? false
                : null;
        }
        return Enumerable.Range(0, Centre.Length).Aggregate((bool?)true, (all, i) => all & Near(i));
    }
}
