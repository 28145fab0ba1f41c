// One point, from the world to its pixel. With cglm's headers installed:  cc camera.c -lm
// Matrices act on column vectors, so a product reads from right to left. cglm stores them by
// columns, as m[column][row]; those that are typed here by rows are then transposed.
#include <cglm/cglm.h>
#include <stdio.h>

static void print_vector(const char *name, const vec4 v) {
    // Adding 0 turns -0 into 0.
    printf("%-10s %11.6f %11.6f %11.6f %11.6f\n", name, v[0] + 0, v[1] + 0, v[2] + 0, v[3] + 0);
}

static void print_matrix(const char *name, mat4 m) {
    for (int row = 0; row < 4; row++) {
        print_vector(row == 0 ? name : "", (vec4){m[0][row], m[1][row], m[2][row], m[3][row]});
    }
}

int main(void) {
    vec3 eye = {0, 3, 4}, target = {0, 0, 0}, up = {0, 1, 0};
    const float fov = glm_rad(60), n = 2, f = 10; // the vertical angle; near and far distances
    const float width = 1280, height = 720;

    // View: put the eye at the origin, looking down -z.    ux uy uz -dot(u, eye)
    // u is the camera's right, v its up, and w points      vx vy vz -dot(v, eye)
    // from the target back to the eye.                     wx wy wz -dot(w, eye)
    //                                                      0  0  0   1
    mat4 view;
    glm_lookat(eye, target, up, view);

    // S shrinks the frustum until its far face has the corners (+-1, +-1, -1).
    const float top = f * tanf(fov / 2), right = top * width / height;
    mat4 s;
    glm_scale_make(s, (vec3){1 / right, 1 / top, 1 / f});

    // M_pp copies -z into w. Divided by w, the frustum is a box from z = 0 (near) to -1 (far).
    mat4 m_pp = {{1, 0, 0, 0}, // typed by rows
                 {0, 1, 0, 0},
                 {0, 0, f / (f - n), n / (f - n)},
                 {0, 0, -1, 0}};
    glm_mat4_transpose(m_pp);

    // M_z alone sets the depth convention. Its third row says where near and far end up:
    //     {0, 0, -1,  0}    0 and 1    Vulkan, Direct3D        {0, 0, 1, 1}    1 and  0    reversed
    //     {0, 0, -2, -1}   -1 and 1    OpenGL                  {0, 0, 2, 1}    1 and -1    reversed
    mat4 m_z = {{1, 0, 0, 0},
                {0, 1, 0, 0},
                {0, 0, -1, 0}, // try another: x and y stay as they are
                {0, 0, 0, 1}};
    glm_mat4_transpose(m_z);

    // M_y points y down, as Vulkan wants. Scaling by f moves no pixel, and gives the usual form,
    // whose w is the distance ahead: glm_perspective_rh_zo's matrix with its y row negated.
    mat4 m_y, projection;
    glm_scale_make(m_y, (vec3){1, -1, 1});
    glm_mat4_mulN((mat4 *[]){&m_y, &m_z, &m_pp, &s}, 4, projection);
    glm_mat4_scale(projection, f);

    // Viewport: x and y from -1..1 to pixels, and whichever range M_z gave z to 0..1.
    const float z_scale = 1 / fabsf(m_z[2][2]);
    mat4 viewport;
    glm_translate_make(viewport, (vec3){width / 2, height / 2, 1 - z_scale});
    glm_scale(viewport, (vec3){width / 2, height / 2, z_scale});

    vec4 world = {1, 1, 1, 1}, camera, clip, ndc, pixel;
    glm_mat4_mulv(view, world, camera);      // these two steps are
    glm_mat4_mulv(projection, camera, clip); // the vertex shader's: see camera.vert
    glm_vec4_divs(clip, clip[3], ndc);       // the GPU clips, then divides by w
    glm_mat4_mulv(viewport, ndc, pixel);     // x and y from the top left, and the stored depth

    print_matrix("view", view);
    print_matrix("M_z", m_z);
    print_matrix("projection", projection);
    print_matrix("viewport", viewport);
    puts("");
    print_vector("world", world);
    print_vector("camera", camera);
    print_vector("clip", clip);
    print_vector("ndc", ndc);
    print_vector("pixel", pixel);
}
