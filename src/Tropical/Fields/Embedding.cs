using Tropical.Execution;
using Tropical.Numbers;

namespace Tropical.Fields;

internal static class Embedding
{
    /// <summary>Maps fractions into another field, inverting each distinct denominator once.</summary>
    public static T[] Embed<T>(this Field<T> target, Rational[] values)
    {
        Dictionary<Integer, T>? inverses = null;
        T Invert(Integer denominator)
        {
            Job.PollCurrent();
            T image = target.FromInteger(denominator);
            return target.IsZero(image) ? throw new UnluckyException("a denominator vanished") : target.Invert(image);
        }

        // Neighbours mostly share their denominator.
        (Integer Denominator, T Inverse) last = (1, target.One);
        var images = new T[values.Length];
        for (int i = 0; i < values.Length; i++)
        {
            var denominator = values[i].Denominator;
            if (denominator != last.Denominator)
            {
                inverses ??= new() { [1] = target.One };
                last = (denominator, inverses.Remember(denominator, Invert));
            }

            images[i] = target.Multiply(target.FromInteger(values[i].Numerator), last.Inverse);
        }

        return images;
    }
}
