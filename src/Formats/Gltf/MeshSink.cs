using System.Numerics;
using System.Runtime.InteropServices;

namespace Cityloom.Formats;

internal enum MeshPass
{
    Measure,
    Vertices,
    Indices,
}

/// <summary>Takes a mesh as it is made, and either measures it or streams one of its two buffers, so that it is never held whole.</summary>
/// <remarks>Meshes are given with x east, y north and z up, and stored as glTF has them: x east, y up and z south.</remarks>
internal sealed class MeshSink(MeshPass pass, Stream stream, double groundLevel, int verticesBefore = 0)
{
    public const int VertexBytes = 24;

    public int Vertices { get; private set; } = verticesBefore;

    public long Indices { get; private set; }

    public Vector3 Least { get; private set; } = new(float.MaxValue);

    public Vector3 Most { get; private set; } = new(float.MinValue);

    /// <summary>Whether this pass uses the heights of vertices. If not, they need not be worked out.</summary>
    public bool NeedsHeights => pass != MeshPass.Indices;

    /// <summary>The same for their normals.</summary>
    public bool NeedsNormals => pass == MeshPass.Vertices;

    /// <summary>A list for whoever makes the mesh to use again and again.</summary>
    public List<Vec2> Triangles { get; } = [];

    /// <summary>Counts in a piece that was measured apart.</summary>
    public void Include(MeshSink piece)
    {
        Vertices += piece.Vertices;
        Indices += piece.Indices;
        Least = Vector3.Min(Least, piece.Least);
        Most = Vector3.Max(Most, piece.Most);
    }

    /// <param name="point">Where it is on the map.</param>
    /// <param name="height">Its height above the sea.</param>
    /// <param name="aside">The level part of its normal.</param>
    /// <param name="up">The upward part.</param>
    /// <returns>Its number.</returns>
    public int Vertex(Vec2 point, double height, Vec2 aside, double up)
    {
        var position = new Vector3((float)point.X, (float)(height - groundLevel), (float)-point.Y);
        if (pass == MeshPass.Measure)
        {
            (Least, Most) = (Vector3.Min(Least, position), Vector3.Max(Most, position));
        }
        else if (pass == MeshPass.Vertices)
        {
            double length = Math.Sqrt(aside.LengthSquared + up * up);
            var normal = new Vector3((float)(aside.X / length), (float)(up / length), (float)(-aside.Y / length));
            stream.Write(MemoryMarshal.AsBytes<Vector3>([position, normal]));
        }
        return Vertices++;
    }

    /// <summary>A convex face, with its corners anticlockwise as seen from outside.</summary>
    public void Face(params ReadOnlySpan<int> corners)
    {
        for (int i = 2; i < corners.Length; i++)
        {
            Indices += 3;
            if (pass == MeshPass.Indices)
                stream.Write(MemoryMarshal.AsBytes<int>([corners[0], corners[i - 1], corners[i]]));
        }
    }
}
