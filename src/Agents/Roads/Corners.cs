namespace Cityloom.Agents;

/// <summary>Tells a main road that turns a street corner now and then from one that zigzags up a slope.</summary>
internal static class Corners
{
    /// <summary>The least distance between corners that turn opposite ways, in patches. From 4 to 15.</summary>
    public const int ShortestLeg = 7;

    /// <summary>The cosines of the least turn that is a corner, 60 degrees, and of the sharpest that a road takes, 100.</summary>
    private const double GentlestCorner = 0.5;

    private const double SharpestCorner = -0.17;

    /// <summary>Whether a line with a point on each patch turns too sharply, or one way and soon after the other.</summary>
    public static bool AreJagged(Land land, List<Vec2> line)
    {
        int lastCorner = -ShortestLeg;
        bool wasLeft = false;
        for (int i = 1; i < line.Count - 1; i++)
        {
            var arriving = (line[i] - line[i - 1]).Unit;
            var leaving = (line[i + 1] - line[i]).Unit;
            if (arriving == default || leaving == default || arriving.Dot(leaving) > GentlestCorner || !land.Grades.IsOnSlope(line[i]))
                continue;
            bool isLeft = arriving.Cross(leaving) > 0;
            if (arriving.Dot(leaving) < SharpestCorner || (isLeft != wasLeft && i - lastCorner < ShortestLeg))
                return true;
            lastCorner = i;
            wasLeft = isLeft;
        }
        return false;
    }
}
