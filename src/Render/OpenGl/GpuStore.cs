using System.Runtime.InteropServices;
using Silk.NET.OpenGL;

namespace Cityloom.Render;

/// <summary>Keeps buffers and textures in step with a scene, uploading only what it does not hold already.</summary>
internal sealed class GpuStore(GL gl) : IDisposable
{
    private readonly Dictionary<Mesh, uint> buffers = [];
    private readonly Dictionary<Picture, uint> textures = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<string, Slot> slots = [];
    private readonly uint quadIndices = gl.GenBuffer();
    private int indexedQuads;

    /// <summary>All bytes sent to OpenGL so far.</summary>
    public long UploadedBytes { get; private set; }

    /// <summary>Deletes the objects in a table whose keys are not among those to keep.</summary>
    public static void Forget<TKey, T>(Dictionary<TKey, T> table, IEnumerable<TKey> keep, Action<T> delete) where TKey : notnull
    {
        foreach (var key in table.Keys.Except(keep, table.Comparer).ToList())
        {
            delete(table[key]);
            table.Remove(key);
        }
    }

    public void Bind(Mesh mesh)
    {
        bool known = buffers.TryGetValue(mesh, out uint buffer);
        gl.BindBuffer(BufferTargetARB.ArrayBuffer, known ? buffer : buffers[mesh] = gl.GenBuffer());
        if (!known)
            Upload<float>(BufferTargetARB.ArrayBuffer, mesh.Values);
    }

    public void Bind(Picture picture)
    {
        bool known = textures.TryGetValue(picture, out uint texture);
        gl.ActiveTexture(TextureUnit.Texture0);
        gl.BindTexture(TextureTarget.Texture2D, known ? texture : textures[picture] = gl.GenTexture());
        if (known)
            return;
        gl.TexImage2D<Colour>(
            TextureTarget.Texture2D, 0, InternalFormat.Rgba8, (uint)picture.Width, (uint)picture.Height, 0, PixelFormat.Rgba,
            PixelType.UnsignedByte, picture.Pixels);
        gl.TexParameter(TextureTarget.Texture2D, TextureParameterName.TextureMinFilter, (int)GLEnum.Linear);
        gl.TexParameter(TextureTarget.Texture2D, TextureParameterName.TextureWrapS, (int)GLEnum.ClampToEdge);
        gl.TexParameter(TextureTarget.Texture2D, TextureParameterName.TextureWrapT, (int)GLEnum.ClampToEdge);
        UploadedBytes += 4L * picture.Pixels.Length;
    }

    /// <summary>Binds a named buffer with one value for each dot, sending only the stretch that differs from what it held.</summary>
    public unsafe void Bind<T, TVertex>(string name, T[] values, Func<T, TVertex> toVertex)
        where T : IEquatable<T> where TVertex : unmanaged
    {
        var slot = slots.GetValueOrDefault(name) ?? (slots[name] = new Slot(gl.GenBuffer()));
        gl.BindBuffer(BufferTargetARB.ArrayBuffer, slot.Buffer);
        var held = slot.Values as T[] ?? [];
        if (held == values)
            return;
        if (values.Length > slot.Capacity)
        {
            (slot.Capacity, held) = (2 * values.Length, []);
            gl.BufferData(BufferTargetARB.ArrayBuffer, (nuint)(4 * slot.Capacity * sizeof(TVertex)), null, BufferUsageARB.DynamicDraw);
        }

        int first = values.AsSpan().CommonPrefixLength(held), end = values.Length;
        while (end > first && end <= held.Length && values[end - 1].Equals(held[end - 1]))
            end--;
        var vertices = new TVertex[4 * (end - first)];
        for (int dot = first; dot < end; dot++)
            vertices.AsSpan(4 * (dot - first), 4).Fill(toVertex(values[dot]));
        if (vertices.Length > 0)
            gl.BufferSubData<TVertex>(BufferTargetARB.ArrayBuffer, 4 * first * sizeof(TVertex), vertices);
        (slot.Values, UploadedBytes) = (values, UploadedBytes + vertices.Length * sizeof(TVertex));
    }

    /// <summary>Binds indices that make two triangles of every four vertices.</summary>
    public void BindQuadIndices(int quads)
    {
        gl.BindBuffer(BufferTargetARB.ElementArrayBuffer, quadIndices);
        if (quads <= indexedQuads)
            return;
        indexedQuads = Math.Max(quads, 2 * indexedQuads);
        var indices = new int[6 * indexedQuads];
        for (int i = 0; i < indices.Length; i++)
            indices[i] = i / 6 * 4 + ((ReadOnlySpan<int>)[0, 1, 2, 2, 1, 3])[i % 6];
        Upload<int>(BufferTargetARB.ElementArrayBuffer, indices);
    }

    /// <summary>Frees every mesh and picture but these.</summary>
    public void KeepOnly(IEnumerable<Mesh> meshes, IEnumerable<Picture> pictures)
    {
        Forget(buffers, meshes, gl.DeleteBuffer);
        Forget(textures, pictures, gl.DeleteTexture);
    }

    public void Dispose()
    {
        KeepOnly([], []);
        gl.DeleteBuffers([quadIndices, .. slots.Values.Select(slot => slot.Buffer)]);
    }

    private void Upload<T>(BufferTargetARB target, ReadOnlySpan<T> values) where T : unmanaged
    {
        gl.BufferData(target, values, BufferUsageARB.StaticDraw);
        UploadedBytes += MemoryMarshal.AsBytes(values).Length;
    }

    private sealed record Slot(uint Buffer)
    {
        public Array? Values { get; set; }

        public int Capacity { get; set; }
    }
}
