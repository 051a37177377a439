/* The singularity E12, from its Jacobian ideal to its class, its annihilators and a residue. */
#include <holonomic.h>
#include <stdio.h>
#include <stdlib.h>

static holo_arena *arena;

static void check(holo_status status) {
  if (status == HOLO_OK) return;
  puts(holo_last_error(arena));
  exit(1);
}

static holo_value field(holo_value record, const char *name) {
  holo_value found;
  check(holo_field(arena, record, name, &found));
  return found;
}

static holo_value item(holo_value list, size_t index) {
  holo_value found;
  check(holo_item(arena, list, index, &found));
  return found;
}

static void show(const char *label, holo_value value) {
  const char *text;
  check(holo_to_text(arena, value, &text));
  printf("%s: %.90s\n", label, text);
}

int main(void) {
  holo_ring ring;
  holo_poly f, g;
  holo_ideal jacobian;
  holo_value origin, result, operators;
  holo_class sigma, image;
  holo_operator p;
  size_t count;

  arena = holo_arena_new();
  check(holo_ring_new(arena, "x, y", &ring));
  check(holo_point_parse(arena, "0, 0", &origin));
  check(holo_poly_parse(arena, ring, "x^3 + y^7 + x*y^5", &f));
  check(holo_poly_parse(arena, ring, "x^2 - y^3 + 3", &g));
  check(holo_ideal_parse(arena, ring, "3x^2 + y^5, 7y^6 + 5xy^4", &jacobian));

  /* The local algebra. As f is not zero in it, f is not quasi-homogeneous in any coordinates. */
  check(holo_singularity(arena, f, origin, 0, &result));
  show("Milnor number", field(result, "milnor"));
  check(holo_dual_basis(arena, jacobian, origin, &result));
  show("last class of the dual basis", item(field(result, "classes"), 11));
  check(holo_standard_basis(arena, jacobian, origin, &result));
  show("standard basis", field(result, "basis"));
  check(holo_primary_component(arena, jacobian, origin, "lex", &result));
  show("primary component", field(result, "basis"));
  check(holo_local_normal_form(arena, f, jacobian, origin, &result));
  show("f modulo its partials", field(result, "value"));

  /* The class [1/(f_x f_y)], and the operators that kill it. */
  check(holo_local_class(arena, jacobian, origin, NULL, &result));
  check(holo_as_class(arena, field(result, "class"), &sigma));
  show("class", holo_value_of(sigma.id));
  check(holo_first_order(arena, jacobian, &origin, "lex", "l", &result));
  show("H", field(item(field(result, "components"), 0), "H"));
  check(holo_annihilator(arena, sigma, -1, "left", &result));
  show("solutions up to each order", field(result, "multiplicities"));
  operators = field(result, "operators");
  check(holo_length(arena, operators, &count));
  check(holo_as_operator(arena, item(operators, count - 1), &p));
  check(holo_operator_act(arena, p, sigma, "left", &image));
  show("the last annihilator on the class", holo_value_of(image.id));

  /* The residue, from the class and again from operators alone. First order does not suffice. */
  check(holo_class_pair(arena, g, sigma, &result));
  show("residue from the class", result);
  puts(holo_status_name(holo_residue_at(arena, g, jacobian, origin, "l", &result)));
  check(holo_residue_decomposition(arena, g, jacobian, &origin, "lex", "higher_order", &result));
  show("residue from operators", field(item(field(result, "components"), 0), "value"));
  show("g_J", field(item(field(result, "components"), 0), "g_J"));

  holo_arena_free(arena);
  return 0;
}

/* Output:
Milnor number: 12
last class of the dual basis: [1/(x*y^8)] - 7/5*[1/(x^2*y^6)] - 1/3*[1/(x^3*y^3)] + 7/15*[1/(x^4*y)]
standard basis: (1/3*y^5 + x^2, 7/5*y^6 + x*y^4, y^8)
primary component: (y^8, x*y^4 + 7/5*y^6, x^2 + 1/3*y^5)
f modulo its partials: 1/15*y^7
class: -5/147*[1/(x*y^8)] + 1/21*[1/(x^2*y^6)] + 125/21609*[1/(x*y^7)] - 25/3087*[1/(x^2*y^5)] - 
H: [1, y^7]
solutions up to each order: [12, 2, 1]
the last annihilator on the class: 0
residue from the class: 25932415540625/72680419155717387
inapplicable
residue from operators: 25932415540625/72680419155717387
g_J: -5186483108125/494424620106921*y^7
*/
