namespace Cityloom.Systems;

/// <summary>Rounds the corners that a lattice leaves in a path, without letting it slide into water or up a mountain.</summary>
internal static class PathSmoother
{
    private const int Rounds = 40;

    /// <summary>A surcharge this small, such as the waterside's, is worth paying for a smooth curve.</summary>
    private const float ToleratedSurcharge = 1;

    /// <summary>Smooths evenly spaced points in place. An open path keeps its ends.</summary>
    public static void Smooth(Vec2[] points, bool closed, PathFinder finder)
    {
        int last = points.Length - 1, pinned = closed ? 0 : 1;
        float[] allowed = Array.ConvertAll(points, point => Math.Max(finder.SurchargeAt(point), ToleratedSurcharge));
        for (int round = 0; round < Rounds; round++)
        {
            Vec2 first = points[0], previous = closed ? points[last] : first;
            for (int i = pinned; i <= last - pinned; i++)
            {
                var moved = (previous + points[i] * 2 + (i < last ? points[i + 1] : first)) / 4;
                previous = points[i];

                // The last rounds are free, to take the kinks out where a point was held back.
                if (round >= Rounds - 3 || finder.SurchargeAt(moved) <= allowed[i])
                    points[i] = moved;
            }
        }
    }
}
