- name: API
  href: ../../artifacts/obj/reference/
