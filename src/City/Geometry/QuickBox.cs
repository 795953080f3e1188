using System.Runtime.Intrinsics;

namespace Cityloom.City;

/// <summary>A rectangle that is compared with another in one vector operation. It may seem a few centimetres larger than it is.</summary>
internal readonly struct QuickBox(Bounds box)
{
    private const double Slack = 0.02;

    private readonly Vector128<float> reach =
        Vector128.Create((float)(box.East + Slack), (float)(box.North + Slack), (float)(Slack - box.West), (float)(Slack - box.South));

    public bool MayOverlap(QuickBox other) =>
        Vector128.GreaterThanOrEqualAll(reach + Vector128.Shuffle(other.reach, Vector128.Create(2, 3, 0, 1)), Vector128<float>.Zero);
}
