namespace Cityloom.Systems;

/// <summary>Decides which district gets each face of the overlay, so that every district is one piece around its site.</summary>
/// <remarks>
/// A cell may reach over a river or round a mountain. The part cut off from its site goes to the neighbour with which it shares
/// the longest border; if it has none, it is left outside the city.
/// </remarks>
internal static class FaceOwners
{
    /// <summary>The owner of each face, or <see cref="Overlay.None"/>.</summary>
    /// <param name="overlay">The faces.</param>
    /// <param name="claimant">The district whose cell a label stands for, if any.</param>
    /// <param name="sites">The site of each district.</param>
    public static int[] Settle(Overlay overlay, Func<long, int> claimant, Vec2[] sites)
    {
        int[] claims = [.. Enumerable.Range(0, overlay.FaceLimit)
            .Select(face => overlay.IsFace(face) ? claimant(overlay.Label(face)) : Overlay.None)];
        var pieces = JoinPieces(overlay, claims);
        int[] homes = FindHomes(overlay, claims, pieces, sites);

        var owners = new int[claims.Length];
        for (int face = 0; face < claims.Length; face++)
        {
            bool isHome = (uint)claims[face] < (uint)sites.Length && pieces.Find(face) == pieces.Find(homes[claims[face]]);
            owners[face] = isHome ? claims[face] : Overlay.None;
        }
        Adopt(overlay, claims, pieces, owners);
        return owners;
    }

    /// <summary>Each diagram's edges also run through the other's zone, and cut its cells into several faces.</summary>
    private static DisjointSets JoinPieces(Overlay overlay, int[] claims)
    {
        var pieces = new DisjointSets(claims.Length);
        foreach (var edge in overlay.Graph.Edges)
        {
            int left = overlay.FaceLeftOf(edge), right = overlay.FaceLeftOf(edge.Twin);
            if (left != Overlay.None && right != Overlay.None && claims[left] == claims[right])
                pieces.Join(left, right);
        }
        return pieces;
    }

    /// <summary>For each district, a face of the piece that holds its site.</summary>
    private static int[] FindHomes(Overlay overlay, int[] claims, DisjointSets pieces, Vec2[] sites)
    {
        int[] homes = [.. Enumerable.Repeat(Overlay.None, sites.Length)];
        for (int face = 0; face < claims.Length; face++)
        {
            int district = claims[face];
            if ((uint)district >= (uint)sites.Length)
                continue;
            if (homes[district] == Overlay.None
                || (pieces.Find(face) != pieces.Find(homes[district]) && overlay.Surrounds(face, sites[district])))
                homes[district] = face;
        }
        return homes;
    }

    /// <summary>Gives each orphan, a piece cut off from its site, to the neighbour with the longest shared border.</summary>
    private static void Adopt(Overlay overlay, int[] claims, DisjointSets pieces, int[] owners)
    {
        var graph = overlay.Graph;
        bool IsOrphan(int face) => face != Overlay.None && claims[face] != Overlay.None && owners[face] == Overlay.None;
        var borders = new List<(int Orphan, int Neighbour, double Length)>();
        foreach (var edge in graph.HalfEdges)
        {
            int face = overlay.FaceLeftOf(edge);
            int neighbour = overlay.FaceLeftOf(edge.Twin);
            if (IsOrphan(face) && neighbour != Overlay.None)
            {
                double length = graph.Point(graph.From(edge)).Metres.DistanceTo(graph.Point(graph.To(edge)).Metres);
                borders.Add((face, neighbour, length));
            }
        }

        // An orphan that touches only other orphans waits a round for them.
        while (true)
        {
            var adopters = borders
                .Where(border => IsOrphan(border.Orphan) && owners[border.Neighbour] != Overlay.None)
                .GroupBy(border => pieces.Find(border.Orphan))
                .ToDictionary(
                    piece => piece.Key,
                    piece => piece.GroupBy(border => owners[border.Neighbour]).MaxBy(side => side.Sum(border => border.Length))!.Key);
            if (adopters.Count == 0)
                return;
            for (int face = 0; face < owners.Length; face++)
            {
                if (IsOrphan(face) && adopters.TryGetValue(pieces.Find(face), out int owner))
                    owners[face] = owner;
            }
        }
    }
}
