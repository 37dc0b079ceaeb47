using Tropical.Execution;
using Tropical.LocalRoots;
using Tropical.Polynomials;
using Number = Tropical.Fields.Local<object?>;

namespace Tropical.Solutions;

/// <summary>
/// Newton's method for a square system with integral coefficients, from a simple zero modulo π. If the system has the
/// valuation k &gt; 0 at y, and J⁻¹ is integral, then its zero is y − J⁻¹·F(y) + O(π^2k). Unlike <see cref="Hensel"/>,
/// it measures absolute distances, so a coordinate may be zero.
/// </summary>
internal sealed class UnramifiedNewton(Ground ground, List<Polynomial<Number>> rows)
{
    // For each variable, the derivatives of all rows.
    private readonly Polynomial<Number>[][] derivatives = Derivatives(new Equations(rows, ground.Numbers));

    /// <summary>The zero, to one digit less than the ground field holds, as dense products keep no more.</summary>
    public (Extension Field, Number[]?[] Values) From(ClosedPoint<Number> point)
    {
        var modulus = point.Modulus.Length > 2 ? point.Modulus : Frame.First(ground).Field.Unramified;
        var field = new Extension(ground, modulus, [ground.Uniformizer, .. new Number[modulus.Length - 2]]);
        var y = Array.ConvertAll(point.Coordinates, Number[]? (x) => field.Padded(x));
        for (int known = 1; known < ground.Capacity - 1;)
        {
            Substitution To(int digits) =>
                new(field, Array.ConvertAll(y, Number[]? (x) => field.Blurred(field.Center(x), digits)));
            int next = Math.Min(2 * known, ground.Capacity - 1);
            var (fine, coarse) = (To(next), To(known));
            Number[]?[] residuals = [.. rows.Select(fine.Into)];
            var jacobian = Array.ConvertAll(derivatives, column => Array.ConvertAll(column, coarse.Into));
            bool isZero = residuals.Min(field.Valuation) >= known;
            var steps = ground.Coordinates(field, jacobian, [residuals])[0];
            y = [.. y.Zip(steps, (x, step) => field.Blurred(field.Subtract(field.Center(x), step), next))];
            known = isZero && y.All(x => field.Valuation(x) + field.Digits(x) >= next)
                ? next
                : throw new UnluckyException("a simple zero modulo the uniformizer did not lift");
        }
        return (field, y);
    }

    private static Polynomial<Number>[][] Derivatives(Equations equations)
    {
        int n = equations.Rows.Count;
        return
        [
            .. Enumerable
                .Range(0, n)
                .Select(i => Array.ConvertAll(equations.Slopes, row => row[i].Over(Monomial.Variable(n, i)))),
        ];
    }
}
