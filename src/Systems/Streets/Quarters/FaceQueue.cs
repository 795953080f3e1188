namespace Cityloom.Systems;

/// <summary>The faces of one job that are still to be divided, largest first.</summary>
internal sealed class FaceQueue(Face face)
{
    /// <summary>A face is still the one that was queued if its area has changed by less than this share.</summary>
    private const double SameArea = 0.1;

    private readonly PriorityQueue<(HalfEdge Edge, double Area, Quarter Quarter), double> waiting = new();

    public void Add(HalfEdge edge, double area, Quarter quarter)
    {
        if (area > 0)
            waiting.Enqueue((edge, area, quarter), -area);
    }

    /// <summary>Queues the faces to each side of a new edge, which may be one and the same.</summary>
    public void AddBeside(HalfEdge edge, Quarter quarter)
    {
        if (!edge.Exists)
            return;
        Add(edge, face.AreaBeside(edge, out bool isOnBothSides), quarter);
        if (!isOnBothSides)
            Add(edge.Twin, face.AreaBeside(edge.Twin, out _), quarter);
    }

    /// <summary>Loads the next face of more than some square metres and gives its quarter, or null when there is none.</summary>
    public Quarter? LoadNext(double leastArea)
    {
        while (waiting.TryPeek(out var next, out _) && next.Area > leastArea)
        {
            waiting.Dequeue();

            // A face that a long street has run on into has shrunk, and its parts have been queued already.
            face.Load(next.Edge);
            if (Math.Abs(face.Area - next.Area) < SameArea * next.Area)
                return next.Quarter;
        }
        return null;
    }
}
