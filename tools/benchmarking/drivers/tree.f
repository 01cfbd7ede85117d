!     The squared tree, summed over helicities and colours.
      subroutine evaluate(momenta, scale, values)
      implicit none
      real(8) :: momenta(0:3,*), scale, values(4)
      values = 0
      call smatrix(momenta, values(1))
      end subroutine
